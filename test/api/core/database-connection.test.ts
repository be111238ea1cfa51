import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TLSSocket } from 'node:tls';
import { generate } from 'selfsigned';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { configFor, connected } from '../../support/connection.ts';

const folder = mkdtempSync(join(tmpdir(), 'clinic-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function certificateFor(altName) {
  const extensions = [{ name: 'subjectAltName', altNames: [altName] }];
  const made = await generate([{ name: 'commonName', value: 'invented' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions,
  });
  const path = join(folder, `${altName.ip ?? altName.value}.pem`);
  writeFileSync(path, made.cert);
  return { cert: made.cert, key: made.private, path };
}
const ofAddress = await certificateFor({ type: 7, ip: '127.0.0.1' });
const ofOtherAddress = await certificateFor({ type: 7, ip: '127.0.0.2' });
const ofLocalhost = await certificateFor({ type: 2, value: 'localhost' });

const packet = (place, ...parts) => {
  const payload = Buffer.from(parts.join(''), 'latin1');
  return Buffer.concat([Buffer.from([payload.length, 0, 0, place]), payload]);
};
const greeting = packet(
  0,
  '\n8.4.0\0\x01\0\0\0scramble\0\xff\xff\x2e\x02\0\xff\0\x15',
  '\0'.repeat(10),
  'twelve more.\0caching_sha2_password\0',
);
const accessDenied = packet(3, '\xff\x15\x04#28000Access denied');
const tlsRequestBytes = 36;

/** Greets as MySQL does, shows this certificate, and denies whoever trusts it enough to name a user. */
async function serverWith({ cert, key }) {
  const server = createServer((socket) => {
    socket.on('error', () => {}).write(greeting);
    socket.once('readable', () => {
      socket.read(tlsRequestBytes);
      const secure = new TLSSocket(socket, { isServer: true, cert, key }).on('error', () => {});
      secure.once('data', () => secure.end(accessDenied));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `mysql://clinic:secret@127.0.0.1:${server.address().port}/clinic`;
}

const [trusted, refused] = [/^Access to .* was denied/, /^Cannot verify/];

test.for([
  ['names the address', ofAddress, ofAddress, '', trusted],
  ['names another address', ofOtherAddress, ofOtherAddress, '', refused],
  ['names only localhost', ofLocalhost, ofLocalhost, '', refused],
  ['is from another authority', ofAddress, ofLocalhost, '', refused],
  ['names another host, under VERIFY_CA', ofLocalhost, ofLocalhost, '?ssl-mode=VERIFY_CA', trusted],
  ['is from another authority, under VERIFY_CA', ofAddress, ofLocalhost, '?ssl-mode=VERIFY_CA', refused],
])('a database at an IP address is judged by a certificate that $0', async ([, shown, authority, options, outcome]) => {
  const url = (await serverWith(shown)) + options;

  await expect(connected(url, { CLINIC_DATABASE_CA_FILE: authority.path })).rejects.toThrow(outcome);
});

test('an authority file that is missing or holds no certificate is named', async () => {
  const url = await serverWith(ofAddress);
  writeFileSync(join(folder, 'empty'), '');
  for (const name of ['missing', 'empty']) {
    await expect(connected(`${url}?ssl-ca=${join(folder, name)}`)).rejects.toThrow(
      `certificate in ${join(folder, name)}`,
    );
  }
});

const notEncrypted = expect.stringContaining('is not encrypted');
const noEffect = (name) => `${name} in CLINIC_DATABASE_URL has no effect; remove it.`;

test.for([
  ['127.0.0.1/c', undefined, []],
  ['db.example/c', undefined, [notEncrypted]],
  ['db.localhost/c', undefined, [notEncrypted]],
  ['db.example/c?socket=/run/mysqld/mysqld.sock', undefined, []],
  ['db.example/c?ssl-mode=DISABLED', undefined, []],
  ['db.example/c?useSSL=false&verifyServerCertificate=false', undefined, [noEffect('verifyServerCertificate')]],
  ['localhost/c?ssl-mode=PREFERRED', undefined, [noEffect('ssl-mode=PREFERRED')]],
  ['[::1]/c?ssl-mode=REQUIRED', 'nothing', []],
  ['db.example/c?ssl-mode=REQUIRED', 'identity', []],
  ['db.example/c?sslmode=require&ssl=false', 'identity', []],
  ['db.example/c?tls=true', 'identity', []],
  ['db.example/c?sslMode=VERIFY_CA', 'identity', []],
  ['db.example/c?ssl-mode=VERIFY_CA&ssl-ca=ca.pem', 'authority', []],
  ['db.example/c?ssl_ca=ca.pem', 'identity', []],
  ['localhost/c?ssl-mode=verify_identity', 'identity', []],
  ['localhost/c?charset=utf8mb4&password=secret', undefined, [noEffect('charset'), noEffect('password')]],
])('the options of mysql://%s are honoured or named', ([address, verify, warnings]) => {
  const config = configFor(`mysql://clinic:secret@${address}`);

  expect([config.databaseServer.tls?.verify, config.warnings]).toEqual([verify, warnings]);
});

test.for([
  ['?ssl-mode=ALWAYS', /^Set ssl-mode in CLINIC_DATABASE_URL to one of DISABLED/],
  ['?ssl={"rejectUnauthorized":true}', /^Set ssl in/],
  ['?ssl-cert=client.pem', /^Remove ssl-cert from/],
  ['?tls-version=TLSv1.3', /^Remove tls-version from/],
  ['%ff', /percent-encoded UTF-8/],
])('a database URL that ends in %s is refused by name', ([ending, refusal]) => {
  expect(() => configFor(`mysql://clinic:secret@localhost/c${ending}`)).toThrow(refusal);
});

test('an option in the URL of the mail server draws a warning', () => {
  expect(configFor(undefined, { CLINIC_SMTP_URL: 'smtp://localhost?pool=true' }).warnings).toEqual([
    'pool in CLINIC_SMTP_URL has no effect; remove it.',
  ]);
});

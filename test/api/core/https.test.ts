import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { brotliDecompressSync } from 'node:zlib';
import { generate } from 'selfsigned';
import { expect, onTestFinished, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { day } from '../../../src/server/platform/clock.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

async function handshake({ settings }, options = {}) {
  const socket = connect({
    host: '127.0.0.1',
    port: Number(settings.CLINIC_PORT),
    rejectUnauthorized: false,
    ...options,
  });
  await once(socket, 'secureConnect');
  const result = { protocol: socket.getProtocol(), certificate: socket.getPeerCertificate() };
  socket.destroy();
  return result;
}

test('the server speaks TLS 1.2 and 1.3 with authenticated ciphers, and nothing else', async () => {
  expect((await handshake(clinic)).protocol).toBe('TLSv1.3');
  expect((await handshake(clinic, { maxVersion: 'TLSv1.2' })).protocol).toBe('TLSv1.2');
  const old = { minVersion: 'TLSv1', maxVersion: 'TLSv1.1', ciphers: 'DEFAULT@SECLEVEL=0' };
  await expect(handshake(clinic, old)).rejects.toThrow(/alert protocol version/);
  await expect(handshake(clinic, { maxVersion: 'TLSv1.2', ciphers: 'ECDHE-ECDSA-AES128-SHA' })).rejects.toThrow(
    /handshake failure/,
  );
  await expect(once(get(`http://127.0.0.1:${clinic.settings.CLINIC_PORT}/api/health`), 'response')).rejects.toThrow();
});

test('the self-signed certificate outlives a restart, and is renewed before it lapses', async () => {
  const clinic = await ownClinic();
  const served = async () => (await handshake(clinic)).certificate;
  const first = await served();
  await clinic.restart();
  clinic.advance(300 * day);
  await clinic.runJobs('renew certificate');
  expect((await served()).fingerprint256).toBe(first.fingerprint256);

  clinic.advance(40 * day);
  await clinic.runJobs('renew certificate');
  expect(Date.parse((await served()).valid_to)).toBeGreaterThan(clinic.now() + 300 * day);
});

test('a certificate from settings is reloaded without a restart, but not while its key does not match', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'clinic-tls-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [certFile, keyFile] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const issue = (value) => generate([{ name: 'commonName', value }], { keyType: 'ec', algorithm: 'sha256' });
  const [first, second] = [await issue('first.example'), await issue('second.example')];
  writeFileSync(certFile, first.cert);
  writeFileSync(keyFile, first.private);
  const clinic = await ownClinic({ CLINIC_TLS_CERT_FILE: certFile, CLINIC_TLS_KEY_FILE: keyFile });
  const servedName = async () => (await handshake(clinic)).certificate.subject.CN;

  writeFileSync(certFile, second.cert);
  await expect(clinic.runJobs('renew certificate')).rejects.toThrow('they do not match');
  expect(await servedName()).toBe('first.example');

  writeFileSync(keyFile, second.private);
  await clinic.runJobs('renew certificate');
  expect(await servedName()).toBe('second.example');
});

test('every answer carries the security headers, and no personal data may be cached', async () => {
  const client = await clinic.as(memberRole);
  for (const path of ['/session', '/audit', '/nothing', '/%zz', `${clinic.url}/`]) {
    expect((await client.get(path)).headers, path).toMatchObject({
      'cache-control': 'no-store',
      'content-security-policy': expect.stringMatching(/default-src 'none'.*frame-ancestors 'none'/),
      'referrer-policy': 'no-referrer',
      'x-content-type-options': 'nosniff',
    });
  }
});

test('HSTS is sent under a public name, and not on localhost', async () => {
  const hsts = async (clinic) => (await clinic.visitor().get('/health')).headers['strict-transport-security'];
  expect(await hsts(clinic)).toBeUndefined();
  expect(await hsts(await ownClinic({ CLINIC_PUBLIC_URL: 'https://clinic.example' }))).toBe(
    'max-age=63072000; includeSubDomains',
  );
});

test('each page has an enforced policy with a fresh nonce, and nothing unsafe or foreign in it', async () => {
  const pages = [
    await clinic.visitor().get(`${clinic.url}/`),
    await clinic.visitor().get(`${clinic.url}/accounts/some-id?day=1.5`),
  ];
  const nonces = pages.map(({ headers, text }) => {
    const policy = headers['content-security-policy'];
    expect(policy).not.toMatch(/unsafe|https?:|\*/);
    const [, nonce] = /'nonce-([^']+)'/.exec(policy);
    expect(text).toContain(nonce);
    return nonce;
  });
  expect(nonces[0]).not.toBe(nonces[1]);
});

test('only a browser with the cookie is told to fetch the signed-in code at once', async () => {
  const preloaded = async (headers) => {
    const { text } = await clinic.visitor().get(`${clinic.url}/`, headers);
    const links = text
      .replaceAll(/<!--.*?-->/g, '')
      .matchAll(/rel="modulepreload" crossorigin href="\/assets\/(.+?)"/g);
    return [...links].map(([, name]) => name);
  };
  expect(await preloaded({})).toEqual([]);
  const names = await preloaded({ cookie: '__Host-session=any' });
  expect(names).toHaveLength(2);
  expect(readdirSync('dist/web/assets')).toEqual(expect.arrayContaining(names));
});

test('assets come precompressed and are cached for good, and no other file is served', async () => {
  const name = readdirSync('dist/web/assets')
    .find((name) => name.endsWith('.js.br'))
    .replace('.br', '');
  const fetchAs = (encoding) => clinic.visitor().get(`${clinic.url}/assets/${name}`, { 'accept-encoding': encoding });
  const [compressed, plain] = [await fetchAs('gzip, br'), await fetchAs('br;q=0')];

  expect(compressed.headers).toMatchObject({
    'content-encoding': 'br',
    'cache-control': expect.stringContaining('immutable'),
  });
  expect(brotliDecompressSync(compressed.bytes).equals(plain.bytes)).toBe(true);
  for (const path of ['/assets/..%2F..%2Fserver%2Fapp.js', '/assets/missing.js', '/package.json', '/.git/config']) {
    expect((await clinic.visitor().get(`${clinic.url}${path}`)).outcome, path).toBe('404 not_found');
  }
});

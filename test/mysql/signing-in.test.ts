import { X509Certificate } from 'node:crypto';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { createConnection } from 'mysql2/promise';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { connected } from '../support/connection.ts';
import { administer, databaseServer, emptyDatabase } from '../support/database.ts';
import { startRelay } from '../support/relay.ts';

const folder = mkdtempSync(join(tmpdir(), 'clinic-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

// The ca.pem that MySQL made for itself, as its operator would copy it.
const authority = join(folder, 'ca.pem');
const admin = await createConnection({ uri: databaseServer, ssl: { rejectUnauthorized: false } });
const { raw } = admin.connection.stream.getPeerCertificate(true).issuerCertificate;
writeFileSync(authority, new X509Certificate(raw).toString());
const [[{ socket }]] = await admin.query('select @@socket as socket');
await admin.end();

/** An account that the server has not seen sign in, which is every account after a start. */
async function newAccount() {
  const database = await emptyDatabase();
  onTestFinished(database.drop);
  const { url } = await startRelay(database.url);
  // The resolver takes 127.1 for loopback. The clinic does not, so to it this server is on a network.
  return { ...database, local: url, remote: url.replace('@127.0.0.1', '@127.1') };
}

const usesTls = async (db) => Boolean((await sql`show session status like 'Ssl_cipher'`.execute(db)).rows[0].Value);

test('an account with a password signs in on loopback, with TLS if the URL asks for it', async () => {
  const [plain, encrypted] = [await newAccount(), await newAccount()];
  const [{ plugin }] = await administer(databaseServer, `select plugin from mysql.user where user = '${plain.name}'`);

  expect(plugin).toBe('caching_sha2_password');
  expect(await connected(plain.local, {}, usesTls)).toBe(false);
  expect(await connected(`${encrypted.local}?ssl-mode=REQUIRED`, {}, usesTls)).toBe(true);
});

// A server in a container keeps its socket to itself.
test.runIf(existsSync(socket))('it signs in through a socket, as compose.yaml has it', async () => {
  const url = Object.assign(new URL((await newAccount()).url), { host: 'localhost:1', search: `socket=${socket}` });

  expect(await connected(url.href)).toBe('connected');
});

test('over a network the password goes only to a verified server, and the cure that a refusal names works', async () => {
  const { remote } = await newAccount();
  const withAuthority = { CLINIC_DATABASE_CA_FILE: authority };

  await expect(connected(remote)).rejects.toThrow(/password is not sent .*CLINIC_DATABASE_CA_FILE.*VERIFY_CA/);
  await expect(connected(`${remote}?allowPublicKeyRetrieval=true`)).rejects.toThrow(/password is not sent/);
  await expect(connected(`${remote}?ssl-mode=REQUIRED`)).rejects.toThrow(/Cannot verify .*self-signed/);
  await expect(connected(remote, withAuthority)).rejects.toThrow(/Cannot verify .*does not match.*VERIFY_CA/);
  expect(await connected(`${remote}?ssl-mode=VERIFY_CA`, withAuthority, usesTls)).toBe(true);
});

test('a wrong password, and a server that takes only TLS, are named', async () => {
  const { local } = await newAccount();
  const wrong = Object.assign(new URL(local), { password: 'wrong' }).href;
  await expect(connected(wrong)).rejects.toThrow(/^Access to the database .* was denied/);

  const admin = await createConnection({ uri: databaseServer, allowPublicKeyRetrieval: true });
  onTestFinished(() => admin.query('set global require_secure_transport = off').then(() => admin.end()));
  await admin.query('set global require_secure_transport = on');
  await expect(connected(local)).rejects.toThrow(/^Only TLS is accepted/);
});

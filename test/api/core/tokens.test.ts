import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeJwt, jwtVerify, SignJWT } from 'jose';
import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { minute, second } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { deskRole } from '../../support/roles.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
const configFile = join(clinic.dataDir, 'config.env');
const secret = Buffer.from(/CLINIC_JWT_SECRET=(.+)/.exec(readFileSync(configFile, 'utf8'))[1], 'base64');

const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
const signed = (claims, header = {}, key = secret) =>
  new SignJWT(claims).setProtectedHeader({ typ: 'JWT', alg: 'HS256', ...header }).sign(key);
const outcomeWith = async (token) => (await clinic.visitor({ token }).get('/session')).outcome;

test('a sign-in sets one strict cookie, and its token is in no body', async () => {
  const client = clinic.visitor();
  const answer = await client.trySignIn(await clinic.person(memberRole));

  expect(answer.headers['set-cookie']).toEqual([
    `__Host-session=${client.token}; Path=/; HttpOnly; Secure; SameSite=Strict`,
  ]);
  expect(answer.text).not.toContain(client.token.split('.')[2]);
  expect(answer.body).toMatchObject({ role: memberRole, mustChangePassword: false });
});

test('the token is a standard five-minute HS256 JWT with the login and the chosen role', async () => {
  const user = await clinic.person([memberRole, deskRole]);
  const { token } = await clinic.visitor().signIn(user, { role: deskRole });

  const { payload, protectedHeader } = await jwtVerify(token, secret, { currentDate: new Date(clinic.now()) });

  expect(protectedHeader).toEqual({ alg: 'HS256', typ: 'JWT' });
  expect(payload).toMatchObject({ sub: user.login, role: deskRole, sid: expect.any(String), jti: expect.any(String) });
  expect(payload.exp - payload.iat).toBe(300);
  expect(await outcomeWith(await signed(payload))).toBe('200');
});

test('the secret, the keys and the certificate are readable by their owner alone', () => {
  const modes = ['config.env', 'keys.json', 'self-signed.pem'].map(
    (name) => statSync(join(clinic.dataDir, name)).mode & 0o777,
  );
  expect(modes).toEqual([0o600, 0o600, 0o600]);
});

test('a token that this server did not write is refused', async () => {
  const { token } = await clinic.as(memberRole);
  const [header, payload, signature] = token.split('.');
  const claims = decodeJwt(token);
  // The last character has two spare bits, so the next one in the alphabet decodes to the same bytes.
  const respelled = token.slice(0, -1) + String.fromCharCode(token.charCodeAt(token.length - 1) + 1);

  const forgeries = {
    'alg none': `${encode({ alg: 'none', typ: 'JWT' })}.${payload}.`,
    'another algorithm': await signed(claims, { alg: 'HS512' }),
    'another secret': await signed(claims, {}, Buffer.alloc(32, 1)),
    'a key of its own in the header': await signed(claims, { jwk: { kty: 'oct', k: 'AAAA' } }),
    'another type': await signed(claims, { typ: 'at+jwt' }),
    'another audience': await signed({ ...claims, aud: 'another-app' }),
    'no expiry': await signed({ ...claims, exp: undefined }),
    'a changed payload': `${header}.${encode({ ...claims, role: 'admin' })}.${signature}`,
    'no signature': `${header}.${payload}`,
    'a fourth part': `${token}.x`,
    'a respelled signature': respelled,
  };

  for (const [name, forgery] of Object.entries(forgeries))
    expect(await outcomeWith(forgery), name).toBe('401 not_signed_in');
  expect(await outcomeWith(token)).toBe('200');
});

test('even a well-signed token cannot claim another role, login or session', async () => {
  const client = await clinic.visitor().signIn(await clinic.person([memberRole, 'admin']), { role: memberRole });
  const claims = decodeJwt(client.token);

  for (const change of [{ role: 'admin' }, { sub: 'admin' }, { sid: 'made-up' }]) {
    expect(await outcomeWith(await signed({ ...claims, ...change }))).toBe('401 session_ended');
  }
  expect(await outcomeWith(await signed({ ...claims, jti: 'made-up' }))).toBe('401 session_ended');
});

test('a token works for five minutes, and without a device key cannot be refreshed after them', async () => {
  const client = await clinic.as(memberRole);
  clinic.advance(4 * minute + 50 * second);
  expect((await client.get('/me/sessions')).outcome).toBe('200');
  clinic.advance(10 * second);
  expect((await client.get('/me/sessions')).outcome).toBe('401 token_expired');
  expect((await client.post('/session/refresh')).outcome).toBe('401 token_expired');
});

test('sign-out revokes the token at once and clears the cookie', async () => {
  const client = await clinic.as(memberRole);
  const copy = client.copy();
  const { jti, exp } = decodeJwt(client.token);

  expect((await client.delete('/session')).status).toBe(204);

  expect(client.token).toBeUndefined();
  expect((await copy.get('/session')).outcome).toBe('401 session_ended');
  expect((await copy.post('/session/refresh')).outcome).toBe('401 session_ended');
  const revoked = clinic.db.selectFrom('revoked_tokens').select('expiresAt').where('id', '=', jti);
  expect(await revoked.execute()).toEqual([{ expiresAt: exp * second }]);

  await clinic.runJobs('purge sessions');
  expect(await revoked.execute()).toHaveLength(1);
  clinic.advance(6 * minute);
  await clinic.runJobs('purge sessions');
  expect(await revoked.execute()).toEqual([]);
});

test('a token in the table of revoked tokens is refused, whatever its session says', async () => {
  const client = await clinic.as(memberRole);
  const row = { id: decodeJwt(client.token).jti, revokedAt: clinic.now(), expiresAt: clinic.now() + minute };
  await clinic.db.insertInto('revoked_tokens').values(row).execute();
  expect((await client.get('/session')).outcome).toBe('401 token_replaced');
});

test('a request on its way during a refresh does nothing, and its refusal leaves the new cookie alone', async () => {
  const client = await clinic.as(memberRole);
  const path = `/users/${client.id}`;
  const onItsWay = client.copy();
  ok(await client.post('/session/refresh'));

  const refused = await onItsWay.patch(path, { phone: '600 100 200' });

  expect(refused.outcome).toBe('401 token_replaced');
  expect(refused.headers['set-cookie']).toBeUndefined();
  expect(ok(await client.get(path))).not.toHaveProperty('phone');
});

test('of many refreshes in the same instant one wins, and the session lives on', async () => {
  const client = await clinic.as(memberRole);
  const answers = await Promise.all(Array.from({ length: 8 }, () => client.post('/session/refresh')));
  expect(tally(answers)).toEqual({ 200: 1, '401 token_replaced': 7 });
  expect((await client.get('/session')).outcome).toBe('200');
});

test.each([
  ['31 seconds', 31 * second],
  ['it has been purged', 6 * minute],
])('a replaced token that comes back after %s ends its session and raises an alert', async (_, delay) => {
  const owner = await clinic.as(memberRole);
  const thief = owner.copy({ from: '127.0.0.9' });
  ok(await owner.post('/session/refresh'));
  clinic.advance(25 * second);
  expect((await thief.get('/session')).outcome).toBe('401 token_replaced');
  expect((await owner.get('/session')).outcome).toBe('200');

  clinic.advance(delay - 25 * second);
  await clinic.runJobs('purge sessions');

  expect((await thief.get('/session')).outcome).toBe('401 session_ended');
  expect((await owner.get('/session')).outcome).toBe('401 session_ended');
  const alerts = await (await clinic.as('admin')).all('/alerts?kind=token_reuse');
  expect(alerts.filter(({ user }) => user.id === owner.id)).toMatchObject([{ address: '127.0.0.9' }]);
});

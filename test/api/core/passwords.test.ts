import { pbkdf2Sync } from 'node:crypto';
import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { hour, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { deskRole } from '../../support/roles.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({ CLINIC_NAME: 'Dom Pod Jarzębinami' });
const newPassword = 'harfa-borsuk-latarnia-58';

const storedHash = async (clinic, { id }) =>
  (await clinic.db.selectFrom('users').select('passwordHash').where('id', '=', id).executeTakeFirst()).passwordHash;
const change = (client, newPassword) =>
  client.put('/me/password', { currentPassword: client.user.password, newPassword });
const signInOutcome = async (user, password = user.password) =>
  (await clinic.visitor().trySignIn({ ...user, password })).outcome;

async function registered() {
  const staff = await clinic.as(deskRole);
  const { user, initialPassword } = ok(
    await staff.post('/users', { firstName: 'Ewa', lastName: 'Próbna', roles: [memberRole] }),
  );
  return { ...user, password: initialPassword };
}

test('a password is stored as iterations:salt:hash of PBKDF2-HMAC-SHA256, with a salt of its own', async () => {
  const [one, twin] = [await clinic.person(memberRole), await clinic.person(memberRole)];
  const [, salt, hash] = /^1000:([\da-f]{32}):([\da-f]{64})$/.exec(await storedHash(clinic, one));

  expect(pbkdf2Sync(one.password, Buffer.from(salt, 'hex'), 1000, 32, 'sha256').toString('hex')).toBe(hash);
  expect(await storedHash(clinic, twin)).not.toContain(salt);
});

test('a sign-in rehashes a password once the iteration setting has risen, and never to fewer', async () => {
  const clinic = await ownClinic();
  const client = await clinic.as(memberRole);

  for (const iterations of ['2000', '500']) {
    await clinic.restart({ CLINIC_PBKDF2_ITERATIONS: iterations });
    await clinic.visitor().signIn(client.user);
    expect(await storedHash(clinic, client)).toMatch(/^2000:/);
  }
  expect((await client.get('/session')).outcome).toBe('200');
});

test('an unknown login, a wrong password and a deactivated account get the same answer', async () => {
  const [known, inactive] = [await clinic.person(memberRole), await clinic.person(memberRole, { active: false })];
  const attempts = [{ login: 'nobody', password: 'a wrong guess' }, { ...known, password: 'a wrong guess' }, inactive];

  const answers = await Promise.all(attempts.map((attempt) => clinic.visitor().trySignIn(attempt)));

  const [first, ...others] = answers.map(({ status, body, headers }) => ({
    status,
    body,
    headers: Object.keys(headers),
  }));
  expect(first.body.code).toBe('invalid_credentials');
  expect(others).toEqual([first, first]);
});

test('an initial password has 12 small letters, and opens nothing until it is changed', async () => {
  const user = await registered();
  expect(user.password).toMatch(/^[a-hjkmnp-z]{12}$/);
  const client = await clinic.visitor().signIn(user);

  expect(ok(await client.post('/session/refresh')).mustChangePassword).toBe(true);
  expect((await client.get('/me/sessions')).outcome).toBe('403 password_change_required');
  expect((await change(client, user.password)).outcome).toBe('400 password_unchanged');
  ok(await change(client, newPassword));

  expect((await client.get('/me/sessions')).outcome).toBe('200');
  expect(await signInOutcome(user)).toBe('401 invalid_credentials');
});

test('an initial password expires after 72 hours, and a reset at the desk gives a new one', async () => {
  const user = await registered();
  clinic.advance(72 * hour);
  expect(await signInOutcome(user)).toBe('401 initial_password_expired');

  const { initialPassword } = ok(await (await clinic.as(deskRole)).post(`/users/${user.id}/password-reset`));
  expect(await signInOutcome(user, initialPassword)).toBe('200');
});

test('an initial password that expires during a session can no longer be exchanged', async () => {
  const user = await registered();
  clinic.advance(72 * hour - minute);
  const client = await clinic.visitor().signIn(user);
  clinic.advance(minute);
  expect((await change(client, newPassword)).outcome).toBe('401 initial_password_expired');
});

test("changing a password replaces the token, ends the user's other sessions and tells the owner", async () => {
  const client = await clinic.as(memberRole, { email: 'zmiana@example.com' });
  const [elsewhere, oldToken] = [await clinic.visitor().signIn(client.user), client.copy()];

  expect((await change(client, newPassword)).status).toBe(204);

  const outcomes = await Promise.all(
    [client, oldToken, elsewhere].map(async (each) => (await each.get('/session')).outcome),
  );
  expect(outcomes).toEqual(['200', '401 token_replaced', '401 session_ended']);
  expect(await clinic.mail('zmiana@example.com')).toMatchObject([{ subject: 'Hasło zostało zmienione' }]);
});

test('a sign-in that is being hashed while the password is reset gets no session', async () => {
  const clinic = await ownClinic();
  const [staff, user] = [await clinic.as(deskRole), await clinic.person(memberRole)];
  const { hasher } = clinic.services;
  const verify = hasher.verify.bind(hasher);
  hasher.verify = async (...attempt) => {
    ok(await staff.post(`/users/${user.id}/password-reset`));
    return verify(...attempt);
  };
  expect((await clinic.visitor().trySignIn(user)).outcome).toBe('401 invalid_credentials');
});

test('a password set composed works when typed decomposed', async () => {
  const client = await clinic.as(memberRole);
  ok(await change(client, 'Zażółć-gęślą-jaźń-74'.normalize('NFC')));
  expect(await signInOutcome(client.user, 'Zażółć-gęślą-jaźń-74'.normalize('NFD'))).toBe('200');
});

test('a password has 12 to 128 characters, of which every one counts', async () => {
  const client = await clinic.as(memberRole);
  const longest = `${newPassword.padEnd(127, ' żuraw Kq7')}🎻`;

  expect((await change(client, 'Xk29vLqp81🎻')).outcome).toBe('400 password_too_short');
  expect((await change(client, `${longest}x`)).outcome).toBe('400 password_too_long');
  ok(await change(client, longest));

  expect(await signInOutcome(client.user, longest.replace('🎻', '🎺'))).toBe('401 invalid_credentials');
  expect(await signInOutcome(client.user, longest.toUpperCase())).toBe('401 invalid_credentials');
  expect(await signInOutcome(client.user, longest)).toBe('200');
});

const owner = await clinic.person(memberRole, {
  login: 'gwiazdeczka77',
  firstName: 'Świętosława',
  lastName: 'Brzęczyszczykiewicz',
});

test.each([
  ['password1234', 'common'],
  ['kochamcie123456', 'common'],
  ['Polska123456!', 'common'],
  ['legiawarszawa', 'common'],
  ['kochamciębardzo', 'common'],
  // Random to look at, and among the commonest of their length.
  ['141312190296q', 'common'],
  ['Zcfvfzrhfcbdfz', 'common'],
  ['abcdefghijklmnop', 'pattern'],
  ['ab'.repeat(64), 'pattern'],
  ['Brzeczyszczykiewicz#81', 'personal'],
  ['świętosława-Xq7-19', 'personal'],
  ['gwiazdeczka77!Zq', 'personal'],
  ['PodJarzębinami2027!', 'personal'],
])('%s is refused as %s', async (password, weakness) => {
  const answer = await change(await clinic.visitor().signIn(owner), password);
  expect(answer.body).toMatchObject({ status: 400, code: 'password_too_weak', weakness });
});

test('there are no composition rules', async () => {
  expect((await change(await clinic.as(memberRole), 'zielony parasol tanczy nad morzem')).status).toBe(204);
});

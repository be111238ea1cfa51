import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { minute } from '../../../src/server/platform/clock.ts';
import { setColumns } from '../../support/accounts.ts';
import { ok, tally } from '../../support/client.ts';
import { setUpTotp } from '../../support/factors.ts';
import { deskRole } from '../../support/roles.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
const password = 'harfa-borsuk-latarnia-58';

const askForLink = ({ login }, headers = {}) => clinic.visitor().post('/password-links', { login }, headers);
const redeem = (token, newPassword = password) =>
  clinic.visitor().post('/password-links/redeem', { token, newPassword });
const subjectsTo = async ({ email }) => (await clinic.mail(email)).map(({ subject }) => subject);

async function tokensSentTo({ email }) {
  const links = (await clinic.mail(email)).flatMap(({ text }) => text.match(/https:\S+#\S+/g) ?? []);
  return links.map((link) => link.replace(`${clinic.url}/reset-password#`, ''));
}

async function linkFor(user) {
  ok(await askForLink(user));
  return (await tokensSentTo(user))[0];
}

test('a link sets a password once, ends every session, signs nobody in and is confirmed by mail', async () => {
  const client = await clinic.as(memberRole, { email: 'link@example.com' });
  const token = await linkFor(client.user);
  expect((await redeem(token, 'password1234')).outcome).toBe('400 password_too_weak');

  const answers = await Promise.all([redeem(token), redeem(token), redeem(token)]);

  expect(tally(answers)).toEqual({ 200: 1, '400 link_invalid': 2 });
  expect(answers.flatMap(({ headers }) => headers['set-cookie'] ?? [])).toEqual([]);
  expect((await client.get('/session')).outcome).toBe('401 session_ended');
  expect((await client.trySignIn({ ...client.user, password })).outcome).toBe('200');
  expect(await subjectsTo(client.user)).toEqual(['Ustaw nowe hasło', 'Hasło zostało zmienione']);
});

test('the answer does not tell whether a login exists, and the link ignores the Host header', async () => {
  const user = await clinic.person(memberRole, { email: 'host@example.com' });
  const answers = [await askForLink(user, { host: 'localhost:1' }), await askForLink({ login: 'nobody' })];

  expect(answers.map(({ status, text }) => [status, text])).toEqual([
    [202, ''],
    [202, ''],
  ]);
  expect(await tokensSentTo(user)).toEqual([expect.stringMatching(/^[\w-]{43}$/)]);
});

test('a link expires after 30 minutes, and dies with a change of address', async () => {
  const slow = await linkFor(await clinic.person(memberRole, { email: 'powolny@example.com' }));
  clinic.advance(30 * minute);
  expect((await redeem(slow)).outcome).toBe('400 link_invalid');

  const mover = await clinic.as(memberRole, { email: 'dawny@example.com' });
  const token = await linkFor(mover.user);
  ok(await mover.patch(`/users/${mover.id}`, { email: 'obecny@example.com' }));
  expect((await redeem(token)).outcome).toBe('400 link_invalid');
});

test('a mailbox gets at most three open links, and using one voids the others', async () => {
  const user = await clinic.person(memberRole, { email: 'zalew@example.com' });
  await Promise.all(Array.from({ length: 6 }, () => askForLink(user)));

  const tokens = await tokensSentTo(user);
  expect(tokens).toHaveLength(3);
  ok(await redeem(tokens[0]));
  expect((await redeem(tokens[1])).outcome).toBe('400 link_invalid');
});

test('neither a link nor the desk removes a second factor, and the owner is told of a reset', async () => {
  const client = await clinic.as(memberRole, { email: 'drugi@example.com' });
  await setUpTotp(clinic, client);

  ok(await redeem(await linkFor(client.user)));
  expect((await client.trySignIn({ ...client.user, password })).outcome).toBe('401 second_factor_required');

  const { initialPassword } = ok(await (await clinic.as(deskRole)).post(`/users/${client.id}/password-reset`));
  expect((await client.trySignIn({ ...client.user, password: initialPassword })).outcome).toBe(
    '401 second_factor_required',
  );
  expect(await subjectsTo(client.user)).toContain('Hasło zostało zresetowane');
});

test('an invitation lets someone without a password choose one', async () => {
  const user = await clinic.person(memberRole, { email: 'zaproszenie@example.com' });
  await setColumns(clinic, user, { passwordHash: null });
  expect((await clinic.visitor().trySignIn(user)).outcome).toBe('401 invalid_credentials');

  ok(await (await clinic.as(deskRole)).post(`/users/${user.id}/invitation`));

  expect(ok(await redeem((await tokensSentTo(user))[0]))).toEqual({ login: user.login });
  expect(ok(await clinic.visitor().trySignIn({ ...user, password })).mustChangePassword).toBe(false);
});

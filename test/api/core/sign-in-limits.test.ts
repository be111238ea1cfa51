import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { hour, minute, second } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { setUpTotp, softwarePasskey } from '../../support/factors.ts';
import { deskRole } from '../../support/roles.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({ CLINIC_TRUSTED_PROXIES: '127.0.0.1', CLINIC_SECOND_FACTOR_ROLES: 'none' });

const at = (address) => clinic.visitor({ headers: { 'x-forwarded-for': address } });
const guess = (client, { login }) => client.trySignIn({ login, password: 'a wrong guess' });

async function inTurn(count, attempt) {
  const answers = [];
  for (let index = 0; index < count; index++) answers.push(await attempt(index));
  return tally(answers);
}

/** Alerts count within a clock hour. */
const startOfNextHour = () => clinic.setTime((Math.floor(clinic.now() / hour) + 1) * hour);
const alerts = async (kind) => (await clinic.as('admin')).all(`/alerts?kind=${kind}`);

test('five failures bring a wait that doubles, and that not even the right password skips', async () => {
  const [user, client] = [await clinic.person(memberRole), at('192.0.2.1')];
  expect(await inTurn(5, () => guess(client, user))).toEqual({ '401 invalid_credentials': 5 });

  for (const seconds of [30, 60, 120]) {
    const refused = await client.trySignIn(user);
    expect(refused.outcome).toBe('429 too_many_attempts');
    expect(Number(refused.headers['retry-after'])).toBeGreaterThan(seconds / 2);
    expect(Number(refused.headers['retry-after'])).toBeLessThanOrEqual(seconds);
    clinic.advance(seconds * second);
    expect((await guess(client, user)).outcome).toBe('401 invalid_credentials');
  }

  await clinic.restart();
  expect((await client.trySignIn(user)).outcome).toBe('429 too_many_attempts');
  clinic.advance(4 * minute);
  expect((await client.trySignIn(user)).outcome).toBe('200');
});

test('a success wipes the slips before it', async () => {
  const [user, client] = [await clinic.person(memberRole), at('192.0.2.2')];
  for (let round = 0; round < 2; round++) {
    await inTurn(4, () => guess(client, user));
    expect((await client.trySignIn(user)).outcome).toBe('200');
  }
});

test('of 40 guesses at once exactly five get an answer, for a real login and a made-up one alike', async () => {
  for (const user of [await clinic.person(memberRole), { login: 'nobody' }]) {
    const answers = await Promise.all(Array.from({ length: 40 }, () => guess(at('192.0.2.3'), user)));
    expect(tally(answers)).toEqual({ '401 invalid_credentials': 5, '429 too_many_attempts': 35 });
  }
});

test('20 right sign-ins at once all succeed', async () => {
  const user = await clinic.person(memberRole);
  expect(tally(await Promise.all(Array.from({ length: 20 }, () => at('192.0.2.4').trySignIn(user))))).toEqual({
    200: 20,
  });
});

test('Ola.K and ola.k are one account with one count of failures', async () => {
  const { password } = await clinic.person(memberRole, { login: 'ola.k' });
  expect((await at('192.0.2.5').trySignIn({ login: 'Ola.K', password })).outcome).toBe('200');
  const spellings = ['ola.k', 'Ola.K', 'OLA.K', ' ola.k ', 'ｏla.k', 'oLa.k'];
  const outcomes = await inTurn(6, (index) => guess(at('192.0.2.5'), { login: spellings[index] }));
  expect(outcomes).toEqual({ '401 invalid_credentials': 5, '429 too_many_attempts': 1 });
});

test('one person failing ten times does not hinder colleagues behind the same address', async () => {
  const [clumsy, colleague] = [await clinic.person(deskRole), await clinic.person(deskRole)];
  await inTurn(10, () => guess(at('192.0.2.6'), clumsy));
  expect((await at('192.0.2.6').trySignIn(colleague)).outcome).toBe('200');
});

test('an IPv6 /64 is one client', async () => {
  const user = await clinic.person(memberRole);
  await inTurn(5, (index) => guess(at(`2001:db8:1:1::${index + 1}`), user));
  expect((await at('2001:db8:1:1:ffff::9').trySignIn(user)).outcome).toBe('429 too_many_attempts');
  expect((await at('2001:db8:1:2::1').trySignIn(user)).outcome).toBe('200');
});

test('guessing one login from many addresses is stopped, and the owner gets in from home or by passkey', async () => {
  startOfNextHour();
  const owner = await at('192.0.2.7').signIn(await clinic.person(memberRole));

  const outcomes = await inTurn(23, (index) => guess(at(`198.51.100.${index}`), owner.user));

  expect(outcomes).toEqual({ '401 invalid_credentials': 20, '429 too_many_attempts': 3 });
  expect(await alerts('distributed_guessing')).toMatchObject([{ user: { id: owner.id } }]);
  expect((await owner.trySignIn(owner.user)).outcome).toBe('200');
  const passkey = softwarePasskey(clinic);
  ok(await passkey.register(owner));
  expect((await at('203.0.113.1').post('/session/passkey', { passkey: await passkey.assert() })).outcome).toBe('200');
});

test('one address trying many logins is stopped, and those who work there still get in', async () => {
  startOfNextHour();
  const office = '192.0.2.8';
  const [regular, newcomer] = [await at(office).signIn(await clinic.person(deskRole)), await clinic.person(deskRole)];
  await inTurn(9, (index) => guess(at(office), { login: `typo${index}` }));
  expect(await alerts('password_spraying')).toEqual([]);

  const outcomes = await inTurn(44, (index) => guess(at(office), { login: `sprayed${index}` }));

  expect(outcomes).toEqual({ '401 invalid_credentials': 41, '429 too_many_attempts': 3 });
  expect(await alerts('password_spraying')).toMatchObject([{ address: office }]);
  expect((await at(office).trySignIn(regular.user)).outcome).toBe('200');
  expect((await at(office).trySignIn(newcomer)).outcome).toBe('429 too_many_attempts');
  clinic.advance(15 * minute);
  expect((await at(office).trySignIn(newcomer)).outcome).toBe('200');
});

test('wrong current passwords count', async () => {
  const client = await at('192.0.2.9').signIn(await clinic.person(memberRole));
  const change = () =>
    client.put('/me/password', { currentPassword: 'a wrong guess', newPassword: 'harfa-borsuk-latarnia-58' });
  expect(await inTurn(6, change)).toEqual({ '403 wrong_password': 5, '429 too_many_attempts': 1 });
  expect((await client.trySignIn(client.user)).outcome).toBe('429 too_many_attempts');
});

test('wrong codes count, the password alone does not wipe them, and the owner is warned', async () => {
  const client = await at('192.0.2.10').signIn(
    await clinic.person(deskRole, { email: 'kody@example.com', language: 'en' }),
  );
  const { password } = client.user;
  const totp = await setUpTotp(clinic, client);

  const outcomes = await inTurn(6, async () => {
    await at('192.0.2.10').trySignIn(client.user);
    await client.put('/me/password', { currentPassword: password, newPassword: password });
    return at('192.0.2.10').trySignIn(client.user, { code: totp.code(-hour) });
  });

  expect(outcomes).toEqual({ '401 invalid_code': 5, '429 too_many_attempts': 1 });
  expect((await clinic.mail('kody@example.com')).map(({ subject }) => subject)).toContain(
    'Someone may know your password',
  );
});

test('a reset at the desk lifts the wait of a forgotten password, and buys no more guesses at a code', async () => {
  const staff = await clinic.as(deskRole);
  const [forgetful, guarded] = [await clinic.as(memberRole), await clinic.as(memberRole)];
  await setUpTotp(clinic, guarded);
  const outcomes = [];

  for (const { id, user } of [forgetful, guarded]) {
    await inTurn(5, () => guess(at('192.0.2.11'), user));
    const { initialPassword: password } = ok(await staff.post(`/users/${id}/password-reset`));
    outcomes.push((await at('192.0.2.11').trySignIn({ ...user, password }, { code: '000000' })).outcome);
  }

  expect(outcomes).toEqual(['200', '429 too_many_attempts']);
});

test('wrong passwords among the wrong codes do not keep the warning from the owner', async () => {
  const client = await clinic.as(deskRole, { email: 'mieszane@example.com', language: 'en' });
  const totp = await setUpTotp(clinic, client);
  await inTurn(5, () => guess(at('192.0.2.12'), client.user));
  await inTurn(5, () => at('192.0.2.13').trySignIn(client.user, { code: totp.code(-hour) }));
  const subjects = (await clinic.mail('mieszane@example.com')).map(({ subject }) => subject);
  expect(subjects).toContain('Someone may know your password');
});

test('with the hashing queue full a stranger gets 503, while a known client waits and is served', async () => {
  const busy = await ownClinic();
  const regular = await busy.as(deskRole);
  const { queue } = busy.services.hasher;
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const flood = Array.from({ length: 100 }, () => queue.run(false, () => held).catch(() => 'refused'));

  const stranger = await busy.visitor({ from: '127.0.0.2' }).trySignIn({ login: 'nobody', password: 'a wrong guess' });
  const waitingBefore = queue.waiting;
  const known = busy.visitor().trySignIn(regular.user);
  await expect.poll(() => queue.waiting).toBe(waitingBefore + 1);
  const signedIn = await regular.get('/session');
  release();
  await Promise.all(flood);

  expect([stranger.outcome, stranger.headers['retry-after']]).toEqual(['503 busy', '5']);
  expect([signedIn.outcome, (await known).outcome]).toEqual(['200', '200']);
});

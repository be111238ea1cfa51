import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:https';
import { expect, test } from 'vitest';
import { memberRole, roleBits } from '../../../src/contract/domain/roles.ts';
import { minute } from '../../../src/server/platform/clock.ts';
import { digestOf } from '../../../src/server/platform/link-tokens.ts';
import { signedAccount } from '../../../src/server/security/accounts/tables.ts';
import { ensureFirstAdmin } from '../../../src/server/security/host/first-admin.ts';
import { chosenPassword, setColumns } from '../../support/accounts.ts';
import { alertsAbout } from '../../support/alerts.ts';
import { ok } from '../../support/client.ts';
import { runCommand } from '../../support/command.ts';
import { eventually } from '../../support/eventually.ts';
import { setUpTotp, softwarePasskey } from '../../support/factors.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

const rowOf = ({ id }, { db } = clinic) => db.selectFrom('users').selectAll().where('id', '=', id).executeTakeFirst();
const forge = ({ id }, columns, { db } = clinic) => db.updateTable('users').set(columns).where('id', '=', id).execute();
const expectAlert = async (account) => expect(await alertsAbout(clinic, account)).toContain('account_tampering');
const signIn = async (person, more = {}) => (await clinic.visitor().trySignIn(person, more)).outcome;

test('a password hash that is swapped in opens nothing, with or without its signature, and raises an alert', async () => {
  const { passwordHash, signature } = await rowOf(await clinic.person(memberRole, { password: chosenPassword }));
  for (const columns of [{ passwordHash }, { passwordHash, signature }, { passwordHash, signature: null }]) {
    const victim = await clinic.person(memberRole);
    await forge(victim, columns);
    expect(await signIn({ ...victim, password: chosenPassword })).toBe('401 invalid_credentials');
    await expectAlert(victim);
  }
});

test('an altered account raises the alert at a wrong password too', async () => {
  const victim = await clinic.person(memberRole);
  await forge(victim, { passwordHash: null });
  expect(await signIn(victim)).toBe('401 invalid_credentials');
  await expectAlert(victim);
});

test('a role that is written in gives no sign-in, and stops the sessions that are open', async () => {
  const [member, passkey] = [await clinic.as(memberRole), softwarePasskey(clinic)];
  ok(await passkey.register(member));
  await forge(member, { roles: roleBits[memberRole] + roleBits.admin });
  expect((await member.get(`/users/${member.id}`)).outcome).toBe('401 session_ended');
  await expectAlert(member);
  expect(await signIn(member.user, { role: 'admin' })).toBe('401 invalid_credentials');
  const withPasskey = await clinic
    .visitor()
    .post('/session/passkey', { passkey: await passkey.assert(), role: 'admin' });
  expect(withPasskey.outcome).toBe('401 invalid_credentials');
});

test.for([...signedAccount.covers.filter((column) => column !== 'id'), 'signature'])(
  'a change to %s stops a session whose account has just passed its check',
  async (column) => {
    const member = await clinic.as(memberRole);
    ok(await member.get('/session'));
    const value = (await rowOf(member))[column];
    const isText = typeof value === 'string' || column.startsWith('email');
    await forge(member, { [column]: isText ? `other ${column}` : Number(value) ^ roleBits.admin });
    for (const _ of [1, 2]) expect((await member.get('/session')).outcome).toBe('401 session_ended');
  },
);

test('a session whose account is altered while the body of a request is on its way gets nothing', async () => {
  const member = await clinic.as(memberRole);
  clinic.advance(minute);
  const { idleAt } = ok(await member.get('/session'));
  const headers = { cookie: `__Host-session=${member.token}`, 'content-type': 'application/json' };
  const slow = request(`${clinic.url}/api/session/lock`, { method: 'POST', agent: clinic.agent, family: 4, headers });
  slow.write('{');
  // The idle limit moves once the server has let the request's headers in.
  await eventually(async () => ok(await member.get('/session')).idleAt !== idleAt, 'the request is admitted');

  await forge(member, { hasSecondFactor: 1 });
  const [answer] = await once(slow.end('}'), 'response');

  expect(answer.resume().statusCode).toBe(401);
  await expectAlert(member);
});

test('a session whose account is altered gets no new token', async () => {
  const member = await clinic.as(memberRole);
  await forge(member, { hasSecondFactor: 1 });
  expect((await member.post('/session/refresh')).outcome).toBe('401 session_ended');
  await expectAlert(member);
});

test('a second factor cannot be switched off, nor a recovery code added', async () => {
  const [first, second] = [await clinic.as(memberRole), await clinic.as(memberRole)];
  for (const member of [first, second]) await setUpTotp(clinic, member);
  await forge(first, { hasSecondFactor: 0 });
  expect(await signIn(first.user)).toBe('401 invalid_credentials');

  const id = createHash('sha256').update(`${second.id} FORGED`).digest('hex');
  await clinic.db.insertInto('recovery_codes').values({ id, userId: second.id }).execute();
  expect(await signIn(second.user, { code: 'FORGED' })).toBe('401 invalid_code');
  await expectAlert(second);
});

test('a passkey that is moved to another account opens neither', async () => {
  const [thief, victim, passkey] = [
    await clinic.as(memberRole),
    await clinic.person(memberRole),
    softwarePasskey(clinic),
  ];
  ok(await passkey.register(thief));
  await clinic.db.updateTable('passkeys').set({ userId: victim.id }).where('userId', '=', thief.id).execute();
  expect((await clinic.visitor().post('/session/passkey', { passkey: await passkey.assert() })).status).toBe(401);
  await expectAlert(victim);
});

test('a session cannot be moved to another account, even one that has been given its login', async () => {
  const [thief, victim] = [await clinic.as(memberRole), await clinic.person(memberRole)];
  await setColumns(clinic, thief, { login: 'spare' });
  await setColumns(clinic, victim, { login: thief.user.login });
  await clinic.db.updateTable('sessions').set({ userId: victim.id }).where('userId', '=', thief.id).execute();
  expect((await thief.get(`/users/${victim.id}`)).outcome).toBe('401 session_ended');
  expect((await thief.get('/session')).outcome).toBe('401 session_ended');
});

test('a link can be neither written in, nor drawn to another mailbox by the account or by the queue', async () => {
  const thief = await clinic.person(memberRole, { email: 'thief@example.com' });
  const [first, second, third] = await Promise.all(
    [1, 2, 3].map((n) => clinic.person(memberRole, { email: `victim${n}@example.com` })),
  );
  await clinic.db
    .insertInto('password_links')
    .values({ id: digestOf('forged'), userId: first.id, expiresAt: clinic.now() * 2 })
    .execute();
  const redeemed = await clinic
    .visitor()
    .post('/password-links/redeem', { token: 'forged', newPassword: chosenPassword });
  expect(redeemed.outcome).toBe('400 link_invalid');
  await expectAlert(first);

  await forge(second, { email: thief.email });
  for (const { login } of [second, third]) ok(await clinic.visitor().post('/password-links', { login }));
  await clinic.db.updateTable('outbox').set({ follows: 1, userId: thief.id }).where('userId', '=', third.id).execute();
  expect(await clinic.mail(thief.email)).toEqual([]);
  expect(await clinic.mail(third.email)).toHaveLength(1);
  await expectAlert(second);
});

test('no change by staff puts a signature under a forgery', async () => {
  const [admin, member] = [await clinic.as('admin'), await clinic.person(memberRole, { email: 'own@example.com' })];
  await forge(member, { email: 'forged@example.com' });
  const answers = [
    await admin.patch(`/users/${member.id}`, { phone: '600 100 200' }),
    await admin.post(`/users/${member.id}/password-reset`),
    await admin.post(`/users/${member.id}/invitation`),
  ];
  for (const { outcome } of answers) expect(outcome).toBe('409 account_tampered');
  await expectAlert(member);
});

test('rows with no signature are signed once, on the record, and never again, whatever is done to that record', async () => {
  const clinic = await ownClinic();
  const member = await clinic.person(memberRole);
  const signInAfterRestart = async () => {
    await forge(member, { signature: null }, clinic);
    await clinic.restart();
    return (await clinic.visitor().trySignIn(member)).status;
  };
  expect(await signInAfterRestart()).toBe(200);
  expect(clinic.logs).toContainEqual(expect.objectContaining({ msg: 'rows of an earlier release signed', rows: 1 }));
  await clinic.db.deleteFrom('audit_entries').where('action', '=', 'accounts.signed').execute();
  expect(await signInAfterRestart()).toBe(401);
});

test('a new site never signs such rows; the host finds a forgery, repairs it and recovers the account', async () => {
  const clinic = await ownClinic();
  await ensureFirstAdmin(clinic.services);
  const [member, other] = [await clinic.person(memberRole), await clinic.person(memberRole)];
  const account = (...args) => runCommand(['account', ...args], clinic.settings);
  await forge(member, { passwordHash: (await rowOf(other, clinic)).passwordHash, signature: null }, clinic);
  await clinic.db.insertInto('recovery_codes').values({ id: 'forged', userId: member.id }).execute();

  const found = await account('verify');
  expect(found.code).toBe(1);
  expect(
    found.stdout
      .trim()
      .split('\n')
      .map((line) => line.split(',')[0]),
  ).toEqual(['users', 'recovery_codes'].map((table) => `${table}: {"login":"${member.login}"`));
  expect((await account('recover', member.login)).stderr).toContain('account verify');
  expect((await account('repair', member.login)).stdout).toContain('no password now');
  expect((await account('verify')).code).toBe(0);
  expect((await clinic.visitor().trySignIn(member)).status).toBe(401);
  const [, password] = /Initial password: (\S+)/.exec((await account('recover', member.login)).stdout);
  expect((await clinic.visitor().trySignIn({ ...member, password })).status).toBe(200);
});

import { once } from 'node:events';
import { request } from 'node:https';
import { expect, test } from 'vitest';
import { memberRole, roleBits } from '../../../src/contract/domain/roles.ts';
import { hour, minute } from '../../../src/server/platform/clock.ts';
import { setColumns } from '../../support/accounts.ts';
import { ok } from '../../support/client.ts';
import { deskRole } from '../../support/roles.ts';
import { sharedClinic } from '../../support/vitest.ts';

// Long tokens leave the session's own limits as the only ones.
const clinic = await sharedClinic({ CLINIC_TOKEN_TTL_SECONDS: '86400' });
const background = { 'x-background': '1' };
const outcomeOf = async (client) => (await client.get('/session')).outcome;

test('someone with two roles chooses one, and has only its rights', async () => {
  const user = await clinic.person([memberRole, 'admin']);
  const client = clinic.visitor();

  expect((await client.trySignIn(user)).body).toMatchObject({ code: 'role_required', roles: [memberRole, 'admin'] });
  expect((await client.trySignIn(user, { role: deskRole })).outcome).toBe('403 role_not_held');
  expect((await client.trySignIn({ ...user, password: 'wrong' }, { role: deskRole })).outcome).toBe(
    '401 invalid_credentials',
  );
  expect(client.token).toBeUndefined();

  await client.signIn(user, { role: memberRole });
  expect((await client.get('/audit')).outcome).toBe('403 forbidden');
});

test('a new sign-in ends the session whose cookie it overwrites', async () => {
  const client = await clinic.as(memberRole);
  const earlier = client.copy();
  await client.signIn();
  expect([await outcomeOf(earlier), await outcomeOf(client)]).toEqual(['401 session_ended', '200']);
});

test('a session ends after 15 idle minutes, and polling does not keep it alive', async () => {
  const [working, polling] = [await clinic.as(deskRole), await clinic.as(deskRole)];
  clinic.advance(14 * minute);
  ok(await working.get('/me/sessions'));
  ok(await polling.get('/session'));
  ok(await polling.get('/me/sessions', background));
  ok(await polling.post('/session/refresh', {}, background));

  clinic.advance(minute);

  expect([await outcomeOf(working), await outcomeOf(polling)]).toEqual(['200', '401 session_ended']);
});

test('a session ends after 12 hours however busy it is', async () => {
  const client = await clinic.as(deskRole);
  for (let minutes = 10; minutes < 12 * 60; minutes += 10) {
    clinic.advance(10 * minute);
    ok(await client.post('/session/refresh'));
  }
  clinic.advance(10 * minute);
  expect((await client.post('/session/refresh')).outcome).toBe('401 session_ended');
});

test.each([
  ['deactivation', { active: 0 }],
  ['the loss of the role', { roles: roleBits[memberRole] }],
])('%s stops the very next request', async (_, change) => {
  const employee = await clinic.as(deskRole);
  await setColumns(clinic, employee, change);
  expect(await outcomeOf(employee)).toBe('401 session_ended');
});

test('undoing a deactivation or a change of roles brings no session back, and other roles carry on', async () => {
  const admin = await clinic.as('admin');
  const user = await clinic.person([memberRole, deskRole]);
  const [asEmployee, asMember] = [
    await clinic.visitor().signIn(user, { role: deskRole }),
    await clinic.visitor().signIn(user, { role: memberRole }),
  ];
  const change = async (changes) => ok(await admin.patch(`/users/${user.id}`, changes));

  await change({ roles: [memberRole] });
  await change({ roles: [memberRole, deskRole] });
  expect([await outcomeOf(asEmployee), await outcomeOf(asMember)]).toEqual(['401 session_ended', '200']);

  await change({ active: false });
  expect((await clinic.visitor().trySignIn(user, { role: memberRole })).outcome).toBe('401 invalid_credentials');
  await change({ active: true });
  expect(await outcomeOf(asMember)).toBe('401 session_ended');
});

test.for(['the sign-out', 'its token was replaced'])(
  'a request whose body arrives after %s is refused',
  async (event) => {
    const client = await clinic.as(memberRole);
    clinic.advance(minute);
    const headers = { cookie: `__Host-session=${client.token}`, 'content-type': 'application/json' };
    const slow = request(`${clinic.url}/api/users/${client.id}`, {
      method: 'PATCH',
      agent: clinic.agent,
      family: 4,
      headers,
    });
    const signedInAt = ok(await client.get('/session')).idleAt;
    slow.write('{"phone":');
    // The idle limit moves once the server has let the request's headers in.
    await expect.poll(async () => ok(await client.get('/session')).idleAt).not.toBe(signedInAt);

    ok(await (event === 'the sign-out' ? client.delete('/session') : client.post('/session/refresh')));
    const [answer] = await once(slow.end('"500 000 009"}'), 'response');

    expect(answer.resume().statusCode).toBe(401);
  },
);

test('people see their sessions and end any of them', async () => {
  const laptop = await clinic.as(memberRole);
  const userAgent = 'Mozilla/5.0 (Android 15; Mobile; rv:140.0) Gecko/140.0 Firefox/140.0';
  clinic.advance(minute);
  const phone = await clinic.visitor({ from: '127.0.0.7', headers: { 'user-agent': userAgent } }).signIn(laptop.user);

  const sessions = await laptop.all('/me/sessions');
  expect(sessions).toMatchObject([
    { browser: 'Firefox, Android', address: '127.0.0.7', current: false, lastActiveAt: expect.any(String) },
    { current: true },
  ]);

  ok(await laptop.delete(`/sessions/${sessions[0].id}`));
  expect([await outcomeOf(phone), await outcomeOf(laptop)]).toEqual(['401 session_ended', '200']);
});

test("an administrator ends anyone's sessions, one or all", async () => {
  const admin = await clinic.as('admin');
  const first = await clinic.as(deskRole);
  const [session] = await admin.all(`/sessions?userId=${first.id}`);
  const second = await clinic.visitor().signIn(first.user);

  ok(await admin.delete(`/sessions/${session.id}`));
  expect([await outcomeOf(first), await outcomeOf(second)]).toEqual(['401 session_ended', '200']);
  ok(await admin.delete(`/users/${first.id}/sessions`));
  expect(await outcomeOf(second)).toBe('401 session_ended');
});

test('the purge removes ended sessions and keeps the others', async () => {
  await clinic.as(memberRole);
  clinic.advance(hour);
  const fresh = await clinic.as(memberRole);
  await clinic.runJobs('purge sessions');
  expect(await clinic.db.selectFrom('sessions').select('userId').execute()).toEqual([{ userId: fresh.id }]);
});

test('roles, e-mail addresses and factors change only after a recent sign-in, which a confirmation renews', async () => {
  const admin = await clinic.as('admin');
  const employee = await clinic.person(deskRole);
  const sensitive = [
    () => admin.patch(`/users/${employee.id}`, { roles: [deskRole, memberRole] }),
    () => admin.patch(`/users/${admin.id}`, { email: 'nowy@example.com' }),
    () => admin.post('/users', { firstName: 'Nowa', lastName: 'Próbna', roles: ['admin'] }),
    () => admin.post(`/users/${employee.id}/password-reset`),
    () => admin.post('/me/totp'),
  ];
  clinic.advance(11 * minute);
  ok(await admin.post('/session/refresh'));

  for (const act of sensitive) expect((await act()).outcome).toBe('403 recent_sign_in_required');
  expect((await admin.patch(`/users/${admin.id}`, { phone: '500 000 003' })).outcome).toBe('200');
  expect((await admin.post('/session/confirm', { password: 'wrong' })).outcome).toBe('403 wrong_password');
  expect((await admin.post('/session/confirm', {})).outcome).toBe('400 invalid_input');

  const before = admin.copy();
  ok(await admin.post('/session/confirm', { password: admin.user.password }));
  expect(await outcomeOf(before)).toBe('401 token_replaced');
  for (const act of sensitive) expect((await act()).status).toBeLessThan(300);
});

test('the owner is told of a new device and of a changed address', async () => {
  const client = await clinic.as(memberRole, { email: 'stary@example.com', language: 'en' });
  await client.signIn();
  expect(await clinic.mail('stary@example.com')).toEqual([]);

  await clinic.visitor({ from: '127.0.0.8' }).signIn(client.user);
  expect(await clinic.mail('stary@example.com')).toMatchObject([
    { subject: 'Sign-in from a new device', text: expect.stringContaining('127.0.0.8') },
  ]);

  ok(await client.patch(`/users/${client.id}`, { email: 'inny@example.com' }));
  expect((await clinic.mail('stary@example.com')).map(({ subject }) => subject)).toContain(
    'Your e-mail address was changed',
  );
});

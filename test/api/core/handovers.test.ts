import { expect, onTestFinished, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { day, minute } from '../../../src/server/platform/clock.ts';
import { registerAndEnter, resetAndEnter, useLink } from '../../support/accounts.ts';
import { ok } from '../../support/client.ts';
import { longSessions } from '../../support/clinic.ts';
import { deskRole } from '../../support/roles.ts';
import { smsGateway } from '../../support/sms.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

// What holds with or without the second-person rule. Here it is off.

const clinic = await sharedClinic(longSessions);
const subjectsAt = async (email) => (await clinic.mail(email)).map(({ subject }) => subject);
const memberAt = (email, fields = {}) => clinic.person(memberRole, { email, language: 'en', ...fields });

/** The account's reads of itself that its log does not take for its owner's. */
async function doubtfulReads(client) {
  const reads = (await client.all('/me/access-log?othersOnly=true')).filter(({ accessGivenAt }) => accessGivenAt);
  expect(reads.filter(({ own }) => own)).toEqual([]);
  return reads.filter(({ action }) => action === 'account.read').length;
}
const readOwn = async (client) => ok(await client.get(`/users/${client.id}`));

test('clearing the address first hides a reset from nobody, and what follows is not shown as the owner’s doing', async () => {
  const [desk, member] = [await clinic.as(deskRole), await memberAt('first@example.com')];
  await readOwn(await clinic.visitor().signIn(member));
  clinic.advance(minute);
  for (const email of ['second@example.com', null]) ok(await desk.patch(`/users/${member.id}`, { email }));
  const intruder = await resetAndEnter(clinic, desk, member);
  expect((await readOwn(intruder)).confirmationPending).toBeUndefined();
  ok(await desk.patch(`/users/${member.id}`, { email: member.email }));

  for (const email of [member.email, 'second@example.com'])
    expect(await subjectsAt(email)).toContain('Your password was reset');
  expect(await doubtfulReads(intruder)).toBe(1);
  const everything = await intruder.all('/me/access-log');
  expect(everything.filter(({ action, own }) => action === 'account.read' && own)).toHaveLength(1);
});

test('a password that has served for a week is taken for the owner’s, unless it is then reset', async () => {
  const member = await memberAt('week@example.com');
  const holder = await resetAndEnter(clinic, await clinic.as(deskRole), member);
  clinic.advance(8 * day);
  await readOwn(await holder.signIn());
  expect(await doubtfulReads(holder)).toBe(0);

  ok(await clinic.visitor().post('/password-links', { login: member.login }));
  const owner = await useLink(clinic, member, member.email);
  clinic.advance(minute);
  await readOwn(owner);
  expect(await doubtfulReads(owner)).toBe(1);
});

test('an address given by staff puts nothing in doubt until a link to it is used, and the earlier one hears of that', async () => {
  const [desk, member] = [await clinic.as(deskRole), await memberAt('mine@example.com')];
  ok(await desk.patch(`/users/${member.id}`, { email: 'desk@example.com' }));
  await readOwn(await clinic.visitor().signIn(member));
  clinic.advance(minute);
  ok(await desk.post(`/users/${member.id}/invitation`));
  const intruder = await useLink(clinic, member, 'desk@example.com');
  await readOwn(intruder);
  expect(await doubtfulReads(intruder)).toBe(1);
  expect(await subjectsAt(member.email)).toEqual(
    expect.arrayContaining([
      'Your e-mail address was changed',
      'New access to your account',
      'Your password was changed',
    ]),
  );
});

test('whoever holds a password from staff cannot clear the doubt with an address and a link of their own', async () => {
  const member = await memberAt('real@example.com');
  const intruder = await resetAndEnter(clinic, await clinic.as(deskRole), member);
  ok(await intruder.patch(`/users/${member.id}`, { email: 'intruder@example.com' }));
  ok(await clinic.visitor().post('/password-links', { login: member.login }));
  const again = await useLink(clinic, member, 'intruder@example.com');
  clinic.advance(minute);
  await readOwn(again);
  expect(await doubtfulReads(again)).toBe(1);
  expect(await subjectsAt(member.email)).toContain('Your password was changed');
});

test('a first password puts nothing in doubt', async () => {
  const member = await registerAndEnter(clinic, await clinic.as(deskRole), [memberRole]);
  await readOwn(member);
  expect(await doubtfulReads(member)).toBe(0);
});

test('the owner’s address cannot be pushed out by many others; one that they left themselves, or long ago, is not told', async () => {
  const [pushed, left, old] = [
    await memberAt('pushed@example.com'),
    await memberAt('left@example.com'),
    await memberAt('old@example.com'),
  ];
  ok(await (await clinic.as(deskRole)).patch(`/users/${old.id}`, { email: null }));
  clinic.advance(91 * day);
  const desk = await clinic.as(deskRole);
  for (let number = 0; number < 12; number++)
    ok(await desk.patch(`/users/${pushed.id}`, { email: `decoy${number}@example.com` }));
  ok(await (await clinic.visitor().signIn(left)).patch(`/users/${left.id}`, { email: null }));
  const told = [];
  for (const member of [pushed, left, old]) {
    ok(await desk.post(`/users/${member.id}/password-reset`));
    told.push((await subjectsAt(member.email)).includes('Your password was reset'));
  }
  expect(told).toEqual([true, false, false]);
  await clinic.runJobs('forget former contacts');
  expect(await clinic.db.selectFrom('former_contacts').selectAll().where('userId', '=', old.id).execute()).toEqual([]);
});

test('the present and the earlier phone are told by text, whatever the choice of messages', async () => {
  const gateway = await smsGateway('smsapi');
  onTestFinished(gateway.close);
  const clinic = await ownClinic({ CLINIC_SMS_URL: gateway.url });
  const [desk, member] = [await clinic.as(deskRole), await clinic.person(memberRole, { phone: '500 100 200' })];
  ok(await desk.patch(`/users/${member.id}`, { phone: '500 100 300', channels: [] }));
  ok(await desk.post(`/users/${member.id}/password-reset`));
  await clinic.runJobs();
  expect(gateway.sent.map(({ to }) => to).sort()).toEqual(['+48500100200', '+48500100300']);
  expect(gateway.sent[0].text).toMatch(/Zmienilismy dostep .* skontaktuj\.$/);
});

test('reactivating a former administrator needs a fresh proof, and they and the other administrators are told', async () => {
  const admin = await clinic.as('admin');
  const [former, colleague] = [
    await clinic.person('admin', { active: false, email: 'former@example.com', language: 'en' }),
    await clinic.person('admin', { email: 'colleague@example.com', language: 'en' }),
  ];
  const member = await clinic.person(memberRole, { active: false });
  clinic.advance(11 * minute);
  expect((await admin.patch(`/users/${former.id}`, { active: true })).outcome).toBe('403 recent_sign_in_required');
  ok(await admin.patch(`/users/${member.id}`, { active: true }));
  ok(await (await admin.signIn()).patch(`/users/${former.id}`, { active: true }));
  expect(await subjectsAt(former.email)).toEqual(['Your account is active again']);
  expect((await clinic.mail(colleague.email)).map(({ text }) => text)).toEqual([expect.stringContaining(former.login)]);
});

test('with CLINIC_RESET_BY_LINK_ONLY staff reset no password and still send a link; a first password can have 128 bits', async () => {
  const clinic = await ownClinic({ CLINIC_RESET_BY_LINK_ONLY: 'true', CLINIC_INITIAL_PASSWORD_LETTERS: '29' });
  const [admin, member] = [await clinic.as('admin'), await clinic.person(memberRole, { email: 'link@example.com' })];
  expect((await admin.post(`/users/${member.id}/password-reset`)).outcome).toBe('403 forbidden');
  expect(ok(await admin.get(`/users/${member.id}`)).actions).not.toContain('resetPassword');
  expect((await admin.post(`/users/${member.id}/invitation`)).outcome).toBe('202');
  const { initialPassword } = ok(await admin.post('/users', { firstName: 'Nowa', roles: [memberRole] }));
  expect(initialPassword).toMatch(/^[a-hjkmnp-z]{29}$/);
});

test('an address that is entered after a link to one from staff counts as theirs too', async () => {
  const [desk, member] = [await clinic.as(deskRole), await memberAt('owner@example.org')];
  ok(await desk.patch(`/users/${member.id}`, { email: 'planted@example.org' }));
  ok(await desk.post(`/users/${member.id}/invitation`));
  const holder = await useLink(clinic, member, 'planted@example.org');
  ok(await holder.patch(`/users/${member.id}`, { email: 'second@example.org' }));
  const given = clinic.db.selectFrom('handovers').select('byId').where('userId', '=', member.id);
  expect(await given.where('way', '=', 'email').execute()).toEqual([{ byId: desk.id }, { byId: desk.id }]);
});

import { describe, expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { day } from '../../../src/server/platform/clock.ts';
import { chosenPassword, registerAndEnter, resetAndEnter, useLink, useSlip } from '../../support/accounts.ts';
import { ok } from '../../support/client.ts';
import { longSessions } from '../../support/clinic.ts';
import { runCommand } from '../../support/command.ts';
import { setUpTotp, softwarePasskey } from '../../support/factors.ts';
import { deskRole } from '../../support/roles.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({ ...longSessions, CLINIC_SECOND_PERSON: 'true' });
const shut = '403 confirmation_pending';
const related = '403 not_independent';

const opens = async (client) => (await client.get('/me/access-log')).outcome;
const waits = async (client) => ok(await client.get('/session')).user.confirmationPending === true;
const confirm = async (by, { id }, body = undefined) => (await by.post(`/users/${id}/confirm-access`, body)).outcome;
const pendingOf = async (reader, { id }) => ok(await reader.get(`/users/${id}/pending-access`)).pending;
let mailboxes = 0;
const newEmail = () => `box${mailboxes++}@example.com`;

const waysIn = {
  registration: (admin) => registerAndEnter(clinic, admin, [memberRole]),
  password: (admin, member) => resetAndEnter(clinic, admin, member),
  async invitation(admin, member) {
    ok(await admin.post(`/users/${member.id}/invitation`));
    return useLink(clinic, member, member.email);
  },
  async email(admin, member) {
    const email = newEmail();
    ok(await admin.patch(`/users/${member.id}`, { email }));
    ok(await clinic.visitor().post('/password-links', { login: member.login }));
    return useLink(clinic, member, email);
  },
  async factors(admin, member) {
    await setUpTotp(clinic, await clinic.visitor().signIn(member));
    ok(await admin.post(`/users/${member.id}/factor-reset`));
    return clinic.visitor().signIn(member);
  },
};

test.for(Object.keys(waysIn))('access given by %s opens no record until a second person confirms it', async (way) => {
  const [admin, colleague] = [await clinic.as('admin'), await clinic.as(deskRole)];
  const holder = await waysIn[way](admin, await clinic.person(memberRole, { email: newEmail() }));
  expect([await opens(holder), await waits(holder)]).toEqual([shut, true]);
  expect([await confirm(admin, holder), await confirm(holder, holder)]).toEqual([related, '403 forbidden']);
  expect((await pendingOf(admin, holder)).actions).toEqual([]);
  expect(await pendingOf(colleague, holder)).toMatchObject({
    steps: [{ way, by: { id: admin.id } }],
    actions: ['confirm'],
  });

  expect(await confirm(colleague, holder)).toBe('204');
  expect([await opens(holder), await pendingOf(colleague, holder)]).toEqual(['200', undefined]);
  expect(await confirm(colleague, holder)).toBe('409 nothing_to_confirm');
  const log = await holder.all('/me/access-log');
  expect(log.find(({ action }) => action === 'access.confirmed').actor.lastName).toBe(colleague.user.lastName);
});

test('someone who manages their own account never meets the rule, nor does a change of name or phone set it off', async () => {
  const [desk, member] = [await clinic.as(deskRole), await clinic.as(memberRole)];
  const email = newEmail();
  ok(await member.patch(`/users/${member.id}`, { email }));
  ok(await desk.patch(`/users/${member.id}`, { lastName: 'Nowa', phone: '600 100 200', email: email.toUpperCase() }));
  ok(await clinic.visitor().post('/password-links', { login: member.user.login }));
  expect(
    await opens(await useLink(clinic, member.user, email.toUpperCase().replace('EXAMPLE.COM', 'example.com'))),
  ).toBe('200');
});

test('nor does access from before the rule; and only the host turns it off, or stands in for the second person', async () => {
  const clinic = await ownClinic();
  const admin = await clinic.as('admin');
  const { user, ...slip } = ok(await admin.post('/users', { firstName: 'Dawna', roles: [memberRole] }));
  ok(await admin.patch('/settings', { CLINIC_SECOND_PERSON: 'true' }));
  expect(await opens(await useSlip(clinic, user, slip))).toBe('200');
  expect((await admin.patch('/settings', { CLINIC_SECOND_PERSON: 'false' })).outcome).toBe('409 set_by_operator');

  const fresh = ok(await admin.post(`/users/${user.id}/password-reset`));
  const fromHost = () => runCommand(['account', 'confirm', user.login], clinic.settings);
  expect((await fromHost()).stderr).toContain('initial password');
  const holder = await useSlip(clinic, user, fresh);
  expect((await fromHost()).stdout).toContain('Confirmed');
  expect(await opens(holder)).toBe('200');

  const again = await resetAndEnter(clinic, admin, user);
  await clinic.restart({ CLINIC_SECOND_PERSON: 'false' });
  expect(await opens(again)).toBe('200');
  expect(ok(await admin.get('/pending-access')).items).toEqual([]);
});

describe('the second person', () => {
  test('is nobody who got their own access from the giver in the past week, by whatever steps', async () => {
    const admin = await clinic.as('admin');
    const made = await registerAndEnter(clinic, admin, ['admin']);
    const madeByMade = await registerAndEnter(clinic, made, [deskRole]);
    const [promoted, revived] = [await clinic.person(memberRole), await clinic.person(deskRole, { active: false })];
    ok(await admin.patch(`/users/${promoted.id}`, { roles: [memberRole, deskRole] }));
    ok(await admin.patch(`/users/${revived.id}`, { active: true }));
    const friends = [
      made,
      madeByMade,
      await clinic.visitor().signIn(promoted, { role: deskRole }),
      await clinic.visitor().signIn(revived),
    ];

    const holder = await resetAndEnter(clinic, admin, await clinic.person(memberRole));
    for (const friend of friends)
      expect([await waits(friend), await confirm(friend, holder)]).toEqual([false, related]);
    clinic.advance(7 * day);
    expect(await confirm(await madeByMade.signIn(), holder)).toBe('204');
  });

  test('is none of several givers', async () => {
    const [first, second, member] = [
      await clinic.as(deskRole),
      await clinic.as(deskRole),
      await clinic.person(memberRole),
    ];
    ok(await first.patch(`/users/${member.id}`, { email: newEmail() }));
    const holder = await resetAndEnter(clinic, second, member);
    expect([await confirm(first, holder), await confirm(second, holder)]).toEqual([related, related]);
  });

  test('is not whoever had taken over the giver’s account, even after its owner has it back', async () => {
    const [admin, colleague, desk] = [
      await clinic.as('admin'),
      await clinic.as(deskRole),
      await clinic.person(deskRole),
    ];
    const disguised = await resetAndEnter(clinic, admin, desk);
    const holder = await resetAndEnter(clinic, disguised, await clinic.person(memberRole));
    expect(await confirm(colleague, desk)).toBe('204');
    expect(await confirm(admin, holder)).toBe(related);

    clinic.advance(1000);
    expect(await confirm(admin, await resetAndEnter(clinic, disguised, await clinic.person(memberRole)))).toBe('204');
  });

  test('is not someone who waits for one, nor the owner, and confirms no deactivated account', async () => {
    const [admin, other] = [await clinic.as('admin'), await clinic.as('admin')];
    const waiting = await resetAndEnter(clinic, admin, await clinic.person(deskRole));
    const holder = await resetAndEnter(clinic, other, await clinic.person(memberRole));
    expect([await confirm(waiting, holder), (await waiting.get('/pending-access')).outcome]).toEqual([shut, shut]);
    expect(await confirm(waiting, waiting)).toBe(shut);
    ok(await other.patch(`/users/${holder.id}`, { active: false }));
    expect(await confirm(admin, holder)).toBe('409 account_inactive');
  });

  test('confirms only what they were shown', async () => {
    const [desk, colleague] = [await clinic.as(deskRole), await clinic.as(deskRole)];
    const holder = await resetAndEnter(clinic, desk, await clinic.person(memberRole));
    const shown = await pendingOf(colleague, holder);
    ok(await holder.patch(`/users/${holder.id}`, { email: newEmail() }));
    expect(await confirm(colleague, holder, { expectedVersion: shown.version })).toBe('409 changed_meanwhile');
    expect(await confirm(colleague, holder, { expectedVersion: (await pendingOf(colleague, holder)).version })).toBe(
      '204',
    );
  });

  test('finds waiting colleagues in a list that names no member', async () => {
    const [admin, desk] = [await clinic.as('admin'), await clinic.as(deskRole)];
    const [colleague, member] = [await clinic.person('admin'), await clinic.person(memberRole)];
    for (const person of [colleague, member]) await resetAndEnter(clinic, admin, person);
    const listed = ok(await desk.get('/pending-access')).items.map(({ user }) => user.id);
    expect([listed.includes(colleague.id), listed.includes(member.id), listed.includes(admin.id)]).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe('other paths', () => {
  test('a confirmation does not cover a slip that is still to be used', async () => {
    const [desk, colleague, member] = [
      await clinic.as(deskRole),
      await clinic.as(deskRole),
      await clinic.person(memberRole),
    ];
    const slip = ok(await desk.post(`/users/${member.id}/password-reset`));
    expect((await pendingOf(colleague, member)).initialPasswordUnused).toBe(true);
    expect(await confirm(colleague, member)).toBe('204');
    const holder = await useSlip(clinic, member, slip);
    expect([await opens(holder), await confirm(desk, holder)]).toEqual([shut, related]);

    expect(await confirm(colleague, holder)).toBe('204');
    ok(await holder.put('/me/password', { currentPassword: chosenPassword, newPassword: 'fagot-chmura-wiadro-9035' }));
    expect(await opens(holder)).toBe('200');
  });

  test('a passkey added while the account was waiting goes with the next reset, and an older one stays', async () => {
    const [desk, member] = [await clinic.as(deskRole), await clinic.as(memberRole)];
    const [own, planted] = [softwarePasskey(clinic), softwarePasskey(clinic)];
    ok(await own.register(member));
    const { recoveryCodes } = ok(await member.post('/me/recovery-codes'));
    clinic.advance(1000);
    const slip = ok(await desk.post(`/users/${member.id}/password-reset`));
    ok(await planted.register(await useSlip(clinic, member.user, slip, { code: recoveryCodes[0] })));
    ok(await desk.post(`/users/${member.id}/password-reset`));
    const signIn = async (passkey) =>
      (await clinic.visitor().post('/session/passkey', { passkey: await passkey.assert() })).status;
    expect([await signIn(own), await signIn(planted)]).toEqual([200, 401]);
  });

  test('a planted passkey that was the only factor leaves the owner no second step to fail at', async () => {
    const [desk, member] = [await clinic.as(deskRole), await clinic.person(memberRole)];
    ok(await softwarePasskey(clinic).register(await resetAndEnter(clinic, desk, member)));
    expect(await waits(await resetAndEnter(clinic, desk, member))).toBe(true);
  });

  test('so does an authenticator app, and what was planted in a new colleague’s account before its slip was handed over', async () => {
    const [admin, planted] = [await clinic.as('admin'), softwarePasskey(clinic)];
    const intruder = await registerAndEnter(clinic, admin, [deskRole]);
    ok(await planted.register(intruder));
    await setUpTotp(clinic, intruder);
    expect(await waits(await resetAndEnter(clinic, admin, intruder.user))).toBe(true);
    expect((await clinic.visitor().post('/session/passkey', { passkey: await planted.assert() })).status).toBe(401);
  });

  test('the address given for a new colleague sets a first password freely, and replaces one only with a second person', async () => {
    const [admin, email] = [await clinic.as('admin'), newEmail()];
    const { user } = ok(await admin.post('/users', { firstName: 'Nowa', roles: [deskRole], email }));
    async function byLink() {
      ok(await clinic.visitor().post('/password-links', { login: user.login }));
      return useLink(clinic, user, email);
    }
    expect(await waits(await byLink())).toBe(false);
    expect([await waits(await byLink()), await confirm(admin, user)]).toEqual([true, related]);
    expect(await confirm(await clinic.as(deskRole), user)).toBe('204');
    expect(await waits(await byLink())).toBe(false);
  });

  test('an administrator’s reset of their own password is no handover; deleting a real one frees nobody to confirm', async () => {
    const admin = await clinic.as('admin');
    const self = await resetAndEnter(clinic, admin, admin.user);
    expect(await waits(self)).toBe(false);
    const holder = await resetAndEnter(clinic, self, await clinic.person(memberRole));
    await clinic.db.deleteFrom('handovers').where('userId', '=', holder.id).execute();
    expect(await confirm(self, holder)).toBe(related);
  });

  test('a new colleague waits for nobody, even with a second slip, until the account can hold a record', async () => {
    const admin = await clinic.as('admin');
    const { user } = ok(await admin.post('/users', { firstName: 'Nowa', roles: [deskRole] }));
    ok(await admin.patch(`/users/${user.id}`, { email: newEmail() }));
    const holder = await resetAndEnter(clinic, admin, user);
    expect(await waits(holder)).toBe(false);
    ok(await admin.patch(`/users/${user.id}`, { roles: [memberRole, deskRole] }));
    expect([await waits(holder), await confirm(admin, holder)]).toEqual([true, related]);
  });

  test('a colleague who has chosen a password waits after a reset, and an older one who becomes a member does not', async () => {
    const admin = await clinic.as('admin');
    const { user } = await registerAndEnter(clinic, admin, [deskRole]);
    expect(await waits(await resetAndEnter(clinic, admin, user))).toBe(true);
    const older = await clinic.as(deskRole);
    ok(await admin.patch(`/users/${older.id}`, { roles: [memberRole, deskRole] }));
    expect(await waits(older)).toBe(false);
  });

  test('taking the roles away for the reset, and giving them back, changes nothing', async () => {
    const [admin, member] = [await clinic.as('admin'), await clinic.person(memberRole)];
    ok(await admin.patch(`/users/${member.id}`, { roles: [deskRole] }));
    const holder = await resetAndEnter(clinic, admin, member);
    ok(await admin.patch(`/users/${member.id}`, { roles: [memberRole] }));
    expect(await opens(await holder.signIn())).toBe(shut);
  });
});

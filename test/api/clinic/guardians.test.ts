import { describe, expect, test } from 'vitest';
import { day, hour, minute } from '../../../src/server/platform/clock.ts';
import { resetAndEnter, useLink } from '../../support/accounts.ts';
import { ok } from '../../support/client.ts';
import { textingDay } from '../../support/clinic/texting.ts';
import { longSessions } from '../../support/clinic.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const settings = { ...longSessions, CLINIC_TIME_ZONE: 'Europe/Warsaw', CLINIC_LANGUAGE: 'en' };
const at = '2027-03-08T08:00:00Z';
const shared = await sharedClinic(settings, { at });
let mailboxes = 0;
const withMailbox = (fields = {}) => ({ email: `family${mailboxes++}@example.com`, ...fields });

/** A child with a note, and a mother who is not linked yet. */
async function family(clinic = shared, childFields = {}) {
  const [desk, doctor, mother] = [
    await clinic.as('staff'),
    await clinic.as('doctor'),
    await clinic.as('patient', withMailbox()),
  ];
  const child = await clinic.person('patient', { birthDate: '2019-06-01', ...childFields });
  const past = await clinic.visit(child, doctor, { startsIn: -day });
  const [path, note] = [`/users/${child.id}`, `/visits/${past.id}/note`];
  ok(await doctor.put(note, { text: 'Zmyślona ospa', baseVersion: 0 }));
  const link = (guardian = mother, by = desk) => by.post(`${path}/guardians`, { guardianId: guardian.id });
  const reads = async (who = mother) => (await who.get(note)).outcome;
  return { desk, doctor, mother, child, path, link, reads };
}

const subjects = async (clinic, { user }) => (await clinic.mail(user.email)).map(({ subject }) => subject);
async function resetLinksTo(clinic, person, email) {
  ok(await clinic.visitor().post('/password-links', { login: person.login }));
  return (await clinic.mail(email)).filter(({ text }) => text.includes('reset-password#')).length;
}

test('a mother and a father each book with their own login; the log names which, and their exports hold nothing of the child', async () => {
  const { mother, doctor, child, path, link } = await family();
  const father = await shared.as('patient', withMailbox());
  for (const parent of [mother, father, father]) expect((await link(parent)).status).toBe(201);
  expect(await father.all('/me/dependants')).toMatchObject([
    { id: child.id, pending: false, until: '2037-05-31T22:00:00Z' },
  ]);

  for (const parent of [mother, father])
    ok(await parent.post('/visits', { slotId: (await shared.slot(doctor)).id, patientId: child.id }));

  const bookings = (await mother.all(`${path}/access-log`)).filter(({ action }) => action === 'visit.booked');
  expect(bookings.map(({ actor, own }) => [actor.lastName, own])).toEqual([
    [father.user.lastName, false],
    [mother.user.lastName, true],
  ]);
  for (const parent of [mother, father]) {
    expect(ok(await parent.get('/me/export')).entry.map(({ resource }) => resource.id)).toEqual([parent.id]);
    expect(await parent.all(`/users/${parent.id}/calendar`)).toEqual([]);
    const confirmations = (await shared.mail(parent.user.email)).filter(({ attachments }) => attachments.length);
    expect(confirmations.map(({ text }) => text.includes(`This is about ${child.firstName}.`))).toEqual([true, true]);
  }
});

test('a guardian who is removed while signed in gets a 404 next, and is told', async () => {
  const { desk, mother, path, link, reads } = await family();
  ok(await link());
  expect(await reads()).toBe('200');
  expect((await desk.delete(`${path}/guardians/${mother.id}`)).status).toBe(204);
  expect([await reads(), await mother.all('/me/dependants')]).toEqual(['404 not_found', []]);
  expect(await subjects(shared, mother)).toContain('A guardian has been removed');
});

test('a guardian acts only in the role of a patient, and cannot open the record to themselves as a doctor', async () => {
  const { path, link, reads } = await family();
  const aunt = await shared.person(['patient', 'doctor']);
  ok(await link(aunt));
  const [atHome, atWork] = [
    await shared.visitor().signIn(aunt, { role: 'patient' }),
    await shared.visitor().signIn(aunt, { role: 'doctor' }),
  ];
  expect([await reads(atHome), await reads(atWork)]).toEqual(['200', '404 not_found']);
  expect((await atHome.post(`${path}/record-grants`, { doctorId: aunt.id })).outcome).toBe('403 forbidden');
});

test('a link that was written into the database opens nothing', async () => {
  const { mother, link, reads } = await family();
  const other = await family();
  ok(await link());
  await shared.db
    .updateTable('guardianships')
    .set({ patientId: other.child.id })
    .where('guardianId', '=', mother.id)
    .execute();
  expect([await reads(), await other.reads(mother)]).toEqual(Array(2).fill('404 not_found'));
});

test('a reminder reaches the guardian once, names the child, and its link ends with their right', async () => {
  const { clinic, newPatient, book, remindAt, textsTo } = await textingDay();
  const mother = await newPatient();
  const child = await newPatient({ firstName: 'Zosia', birthDate: '2019-06-01', phone: mother.user.phone });
  const desk = await clinic.person('staff');
  const asDesk = () => clinic.visitor().signIn(desk);
  ok(await (await asDesk()).post(`/users/${child.id}/guardians`, { guardianId: mother.id }));
  await book('03-09 12:00', { patient: child });
  await remindAt('16:00');
  const reminders = (await textsTo(mother)).filter((text) => text.includes('/r#'));
  expect(reminders).toEqual([expect.stringContaining('Zosia: ')]);

  const read = () => clinic.visitor().post('/public/replies/read', { token: reminders[0].split('#')[1] });
  ok(await read());
  ok(await (await asDesk()).delete(`/users/${child.id}/guardians/${mother.id}`));
  expect((await read()).body.code).toBe('link_invalid');
});

describe('a child grows up', () => {
  test('notices come at 16 and before 18, and the access ends as the birthday begins, with no job', async () => {
    const clinic = await ownClinic(settings, { at });
    const { mother, link, reads } = await family(clinic, { birthDate: '2011-03-10' });
    ok(await link());
    async function noticesAt(time) {
      const before = (await subjects(clinic, mother)).length;
      clinic.setTime(time);
      for (const _ of [1, 2]) await clinic.runJobs('tell of coming of age');
      return (await subjects(clinic, mother)).slice(before);
    }
    expect(await noticesAt('2027-03-09T22:59:00Z')).toEqual([]);
    expect(await noticesAt('2027-03-09T23:01:00Z')).toEqual(['A login of their own from 16']);
    expect(await noticesAt('2029-02-09T08:00:00Z')).toEqual(["A guardian's access ends at 18"]);

    clinic.setTime('2029-03-09T22:59:00Z');
    expect(await reads(await mother.signIn())).toBe('200');
    clinic.advance(minute);
    expect(await reads()).toBe('404 not_found');
    expect(await noticesAt('2029-03-09T23:30:00Z')).toEqual(["A guardian's access has ended"]);
  });

  test("a reset link goes to no child under 16, and never to a parent's mailbox", async () => {
    const clinic = await ownClinic(settings, { at });
    const { desk, mother, child, path, link } = await family(clinic, {
      birthDate: '2011-03-09',
      email: 'own@example.com',
    });
    ok(await link());
    expect(await resetLinksTo(clinic, child, 'own@example.com')).toBe(0);
    clinic.advance(20 * hour);
    expect(await resetLinksTo(clinic, child, 'own@example.com')).toBe(1);

    ok(await (await mother.signIn()).patch(`/users/${mother.id}`, { email: 'second@example.com' }));
    const disguised = 'second+child@example.com';
    ok(await (await desk.signIn()).patch(path, { email: disguised }));
    ok(await (await mother.signIn()).patch(`/users/${mother.id}`, { email: 'moved@example.com' }));
    expect((await desk.post(`${path}/invitation`)).outcome).toBe('409 address_not_theirs');
    clinic.setTime('2030-01-01');
    expect(await resetLinksTo(clinic, child, disguised)).toBe(0);
  });

  test('a date of birth that is corrected to an earlier one brings the end nearer, and changing it back undoes nothing', async () => {
    const { desk, path, link, reads } = await family();
    ok(await link());
    for (const birthDate of ['2000-06-01', '2019-06-01']) {
      ok(await desk.patch(path, { birthDate }));
      expect(await reads()).toBe('404 not_found');
    }
  });
});

describe("reception makes itself or a friend an adult's guardian", () => {
  const adult = { birthDate: '1980-01-01' };

  test('by asking, or by making the adult a child first', async () => {
    for (const fields of [adult, { birthDate: null }]) {
      const { desk, path, link } = await family(shared, fields);
      expect((await link()).outcome).toBe('409 not_a_minor');
      for (const birthDate of [null, '2020-01-01', '2021-01-01']) ok(await desk.patch(path, { birthDate }));
      expect((await link()).outcome).toBe('409 age_unconfirmed');
    }
  });

  test('with no date of birth and no note, after resetting their password or once they have been seen', async () => {
    const [desk, doctor, friend] = [
      await shared.as('staff'),
      await shared.person('doctor'),
      await shared.person('patient'),
    ];
    for (const withVisit of [false, true]) {
      const { id } = withVisit
        ? ok(await desk.post('/users', { firstName: 'Bez', lastName: 'Daty', roles: ['patient'] })).user
        : await shared.person('patient', { birthDate: null });
      if (withVisit) await shared.visit({ id }, doctor, { startsIn: -day });
      else ok(await desk.post(`/users/${id}/password-reset`));
      ok(await desk.patch(`/users/${id}`, { birthDate: '2020-01-01' }));
      expect
        .soft((await desk.post(`/users/${id}/guardians`, { guardianId: friend.id })).outcome)
        .toBe('409 age_unconfirmed');
    }
  });

  test('by merging the adult into a child, or a child into the adult', async () => {
    for (const intoChild of [true, false]) {
      const [grown, { desk, mother, child, link }] = [await family(shared, { birthDate: null }), await family()];
      ok(await link());
      const [kept, duplicate] = intoChild ? [child, grown.child] : [grown.child, child];
      ok(await desk.post(`/users/${kept.id}/merge`, { duplicateId: duplicate.id }));
      expect(await grown.reads(mother)).toBe('404 not_found');
      expect((await desk.post(`/users/${kept.id}/guardians`, { guardianId: mother.id })).outcome).toBe(
        '409 age_unconfirmed',
      );
    }
  });

  test("by signing in with a password of its own giving; and the owner's return ends what was named with it", async () => {
    const clinic = await ownClinic(settings, { at });
    const { desk, doctor, mother: friend, child: victim, path, link, reads } = await family(clinic, withMailbox(adult));
    const impostor = await resetAndEnter(clinic, desk, victim);
    expect((await link(friend, impostor)).outcome).toBe('409 password_too_new');

    clinic.advance(8 * day);
    ok(await link(await friend.signIn(), await impostor.signIn()));
    ok(await impostor.post(`${path}/record-grants`, { doctorId: doctor.id }));
    ok(await clinic.visitor().post('/password-links', { login: victim.login }));
    const owner = await useLink(clinic, victim, victim.email);
    expect([await reads(friend), await owner.all(`${path}/record-grants`)]).toEqual(['404 not_found', []]);
  });

  test('nor is it ever a child’s, and no child is a guardian', async () => {
    const { link } = await family();
    const desk = await shared.visitor().signIn(await shared.person(['patient', 'staff']), { role: 'staff' });
    expect((await link(desk, desk)).outcome).toBe('403 forbidden');
    expect((await link(await shared.person('patient', { birthDate: '2012-01-01' }))).outcome).toBe('409 not_an_adult');
  });

  test('a real typing error is settled by a doctor who had no hand in the correction', async () => {
    const { doctor, child, path, link } = await family(shared, { birthDate: '1919-06-01' });
    const both = await shared.person(['staff', 'doctor']);
    const inRole = (role) => shared.visitor().signIn(both, { role });
    await shared.visit(child, both);
    ok(await (await inRole('staff')).patch(path, { birthDate: '2019-06-01' }));
    const confirm = async (who, birthDate = '2019-06-01') =>
      (await who.post(`${path}/confirm-age`, { birthDate })).body?.code;
    expect([await confirm(await inRole('doctor')), await confirm(doctor, '2019-06-02'), await confirm(doctor)]).toEqual(
      ['not_independent', 'changed_meanwhile', undefined],
    );
    expect((await link()).status).toBe(201);
  });
});

test("what was done under a guardian's password from staff is not called theirs, and closes when they return", async () => {
  const clinic = await ownClinic(settings, { at });
  const { desk, doctor, mother, path, link } = await family(clinic);
  ok(await link());
  const impostor = await resetAndEnter(clinic, desk, mother.user);
  ok(await impostor.post(`${path}/record-grants`, { doctorId: doctor.id }));
  ok(await impostor.get(`${path}/export`));
  clinic.advance(minute);
  ok(await clinic.visitor().post('/password-links', { login: mother.user.login }));
  const owner = await useLink(clinic, mother.user, mother.user.email);

  expect.soft(await owner.all(`${path}/record-grants`)).toEqual([]);
  const { items } = ok(await owner.get(`${path}/access-log?othersOnly=true`));
  expect(items.filter(({ action }) => action === 'record.exported')).toMatchObject([
    { own: false, accessGivenAt: expect.any(String) },
  ]);
});

test('an adult names a guardian, who cannot pass the right on and can resign', async () => {
  const { mother: daughter, child, path, link, reads } = await family(shared, { birthDate: '1940-01-01' });
  const senior = await shared.visitor().signIn(child);
  expect(ok(await link(daughter, senior)).until).toBeUndefined();
  expect(await reads()).toBe('200');
  expect((await link(await shared.person('patient'), daughter)).outcome).toBe('403 forbidden');
  ok(await daughter.delete(`${path}/guardians/${daughter.id}`));
  expect(await reads()).toBe('404 not_found');
});

test('with a second person, a link opens nothing until someone who is neither its maker nor the guardian confirms it', async () => {
  const clinic = await ownClinic({ ...settings, CLINIC_SECOND_PERSON: 'true' }, { at });
  const { desk, doctor, mother, path, link, reads } = await family(clinic);
  const confirm = async (who) => (await who.post(`${path}/confirm-access`, {})).body?.code;
  expect(ok(await link()).pending).toBe(true);
  expect(await reads()).toBe('403 confirmation_pending');
  expect(ok(await doctor.get(`${path}/pending-access`)).pending.steps).toMatchObject([
    { way: 'proxy', to: { id: mother.id } },
  ]);
  expect([await confirm(desk), await confirm(doctor), await reads()]).toEqual(['not_independent', undefined, '200']);

  const colleague = await clinic.person(['patient', 'staff']);
  ok(await link(colleague));
  expect(await confirm(await clinic.visitor().signIn(colleague, { role: 'staff' }))).toBe('not_independent');
  expect([await reads(await clinic.visitor().signIn(colleague, { role: 'patient' })), await reads()]).toEqual([
    '403 confirmation_pending',
    '200',
  ]);
  expect(await reads(await resetAndEnter(clinic, desk, mother.user))).toBe('403 confirmation_pending');
});

test('only an active patient becomes a guardian, and an age that nobody has changed needs no confirming', async () => {
  const { doctor, path, link } = await family();
  for (const unfit of [await shared.person('patient', { active: false }), await shared.person('doctor')])
    expect((await link(unfit)).outcome).toBe('404 not_found');
  expect((await doctor.post(`${path}/confirm-age`, { birthDate: '2019-06-01' })).body.code).toBe('nothing_to_confirm');
});

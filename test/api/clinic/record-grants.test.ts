import { describe, expect, test } from 'vitest';
import { day, hour, minute } from '../../../src/server/platform/clock.ts';
import { registerAndEnter, resetAndEnter } from '../../support/accounts.ts';
import { BoundClient } from '../../support/bound-client.ts';
import { ok, tally } from '../../support/client.ts';
import { attach } from '../../support/clinic/files.ts';
import { longSessions } from '../../support/clinic.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const settings = {
  ...longSessions,
  CLINIC_DOCTORS_OPEN_RECORDS: 'true',
  CLINIC_DOCTORS_BOOK: 'true',
  CLINIC_SECOND_PERSON: 'true',
};
const shared = await sharedClinic(settings);
let mailboxes = 0;

/** `reader` has no visit with the patient yet. */
async function patientOfAnother(clinic = shared) {
  const email = `patient${mailboxes++}@example.com`;
  const [patient, author, reader] = [
    await clinic.as('patient', { email, language: 'en' }),
    await clinic.as('doctor'),
    await clinic.as('doctor'),
  ];
  const [past, coming] = [await clinic.visit(patient, author, { startsIn: -day }), await clinic.visit(patient, author)];
  const [note, path] = [`/visits/${past.id}/note`, `/users/${patient.id}`];
  ok(await author.put(note, { text: 'Zmyślony wpis', baseVersion: 0 }));
  const opens = async (doctor = reader) => (await doctor.get(note)).outcome;
  return { patient, author, reader, past, coming, note, path, email, opens };
}

describe('a patient', () => {
  test('opens the whole record to one doctor, is told, sees each read, and closes it from the next request', async () => {
    const { patient, reader, past, coming, path, email, opens } = await patientOfAnother();
    const [colleague, neighbour] = [await shared.as('doctor'), await patientOfAnother()];
    async function seen() {
      const lists = await Promise.all(['history', 'calendar'].map((list) => reader.get(`${path}/${list}`)));
      const found = ok(await reader.post('/me/patients/search', { q: patient.user.lastName })).items;
      return [
        ...lists.map(({ body }) => body.items?.map(({ id, actions }) => [id, ...actions])),
        found.length,
        await opens(),
      ];
    }
    const closed = [undefined, undefined, 0, '404 not_found'];
    expect(await seen()).toEqual(closed);

    for (const _ of [1, 2]) ok(await patient.post(`${path}/record-grants`, { doctorId: reader.id }));
    expect(await seen()).toEqual([[[past.id, 'readNote']], [[coming.id, 'readNote']], 1, '200']);
    expect([await opens(colleague), await neighbour.opens(reader)]).toEqual(Array(2).fill('404 not_found'));
    expect(await patient.all(`${path}/record-grants`)).toMatchObject([{ doctor: { id: reader.id } }]);
    const told = (await shared.mail(email)).filter(({ subject }) => subject.includes('opened'));
    expect(told.map(({ text }) => text.includes(reader.user.lastName))).toEqual([false]);
    expect((await patient.all('/me/access-log?othersOnly=true'))[0]).toMatchObject({
      action: 'note.read',
      actor: { lastName: reader.user.lastName },
    });

    ok(await patient.delete(`${path}/record-grants/${reader.id}`));
    expect(await seen()).toEqual(closed);
  });

  test('gives no right to write, and no sight of drafts, retracted versions or other readers', async () => {
    const { patient, author, reader, coming, note, path } = await patientOfAnother();
    for (const { id } of [reader, author]) ok(await patient.post(`${path}/record-grants`, { doctorId: id }));
    ok(await author.put(`${note}/draft`, { text: 'Szkic', baseVersion: 1 }));
    const answers = [
      await reader.put(note, { text: 'Obcy', baseVersion: 1, reason: 'Bo tak' }),
      await reader.get(`${note}/draft`),
      await reader.post(`${note}/retract`, { reason: 'Bo tak' }),
      await reader.post(`/visits/${coming.id}/cancel`),
      await reader.post('/visits', { slotId: (await shared.slot(reader)).id, patientId: patient.id }),
      await reader.post(`${path}/record-grants`, { doctorId: author.id }),
    ];
    expect(answers.filter(({ status }) => ![403, 404].includes(status))).toEqual([]);
    expect(await reader.all(`${path}/record-grants`)).toMatchObject([{ doctor: { id: reader.id } }]);
    ok(await author.post(`${note}/retract`, { reason: 'Pomyłka' }));
    expect([(await reader.get(note)).status, await reader.all(`${note}/versions`)]).toEqual([404, []]);
  });

  test('opens it only to another person who is a doctor, after a recent sign-in, and not while waiting for a second person', async () => {
    const { patient, reader, path, opens } = await patientOfAnother();
    const [staff, both] = [
      await shared.as('staff'),
      await shared.visitor().signIn(await shared.person(['patient', 'doctor']), { role: 'patient' }),
    ];
    const grant = async (by, { id }) => (await by.post(`/users/${by.id}/record-grants`, { doctorId: id })).outcome;
    expect([await grant(patient, staff), await grant(both, both)]).toEqual(['404 not_found', '403 forbidden']);
    const bound = await new BoundClient(shared).signIn(patient.user);
    shared.advance(11 * minute);
    expect(await grant(bound, reader)).toBe('403 recent_sign_in_required');

    ok(await patient.post(`${path}/record-grants`, { doctorId: reader.id }));
    expect(await opens(await resetAndEnter(shared, await shared.as('admin'), reader.user))).toBe(
      '403 confirmation_pending',
    );
    expect(await grant(await resetAndEnter(shared, staff, patient.user), both)).toBe('403 confirmation_pending');
  });
});

describe('a doctor', () => {
  const open = (doctor, path, ground = 'emergency') => doctor.post(`${path}/record-openings`, { ground });

  test('opens their own patient’s record for a day; the patient is told why, and an administrator sees it without the patient', async () => {
    const { patient, reader, path, email, opens } = await patientOfAnother();
    expect((await open(reader, path)).outcome).toBe('404 not_found');
    ok(await patient.post(`/visits/${(await shared.visit(patient, reader)).id}/cancel`));
    expect((await open(reader, path)).outcome).toBe('403 forbidden');
    await shared.visit(patient, reader);
    expect(await opens()).toBe('404 not_found');

    expect(tally(await Promise.all([open(reader, path), open(reader, path)]))).toEqual({ 201: 2 });
    expect(await opens()).toBe('200');
    expect((await shared.mail(email)).filter(({ text }) => text.includes('The ground: an emergency'))).toHaveLength(1);
    const overseen = await (await shared.as('admin')).get('/record-openings');
    expect(overseen.body.items[0]).toMatchObject({ doctor: { id: reader.id }, ground: 'emergency' });
    expect(overseen.text).not.toContain(patient.id);

    shared.advance(day - hour);
    expect(await opens(await reader.signIn())).toBe('200');
    shared.advance(hour);
    expect(await opens()).toBe('404 not_found');
  });

  test('loses an opening when the patient closes it or the setting goes, and gains none from a row written by hand', async () => {
    const clinic = await ownClinic({ ...longSessions });
    const [admin, { patient, reader, path, opens }] = [await clinic.as('admin'), await patientOfAnother(clinic)];
    const allow = async (value) => ok(await admin.patch('/settings', { CLINIC_DOCTORS_OPEN_RECORDS: value }));
    await clinic.visit(patient, reader);
    expect((await open(reader, path)).outcome).toBe('403 forbidden');
    await allow('true');
    ok(await open(reader, path));
    await allow('false');
    expect(await opens()).toBe('404 not_found');
    ok(await patient.delete(`${path}/record-grants/${reader.id}`));
    await allow('true');
    expect(await opens()).toBe('404 not_found');
    await clinic.db.updateTable('record_grants').set({ endsAt: null }).execute();
    expect(await opens()).toBe('404 not_found');
  });

  test('whom an administrator has just made opens no older record, under the second-person rule', async () => {
    const { patient, path } = await patientOfAnother();
    shared.advance(minute);
    const invented = await registerAndEnter(shared, await shared.as('admin'), ['doctor']);
    const later = await patientOfAnother();
    for (const each of [patient, later.patient]) await shared.visit(each, invented);
    expect([(await open(invented, path)).outcome, (await open(invented, later.path)).outcome]).toEqual([
      '403 account_too_new',
      '201',
    ]);
    await shared.db
      .updateTable('handovers')
      .set({ confirmedAt: shared.now() })
      .where('userId', '=', invented.id)
      .execute();
    expect((await open(invented, path)).outcome).toBe('403 account_too_new');
    shared.advance(7 * day);
    expect((await open(await invented.signIn(), path)).outcome).toBe('201');
  });
});

describe('under the second-person rule', () => {
  test('a doctor who has just been made undoes no older fact of a colleague, and may undo their own', async () => {
    const [patient, author] = [await shared.as('patient'), await shared.as('doctor')];
    await shared.visit(patient, author);
    const add = async (doctor) =>
      ok(await doctor.post(`/users/${patient.id}/facts`, { kind: 'allergy', text: 'Pyłki' }));
    const { id } = await add(author);
    shared.advance(minute);
    const invented = await registerAndEnter(shared, await shared.as('admin'), ['doctor']);
    await shared.visit(patient, invented);
    const answers = [
      await invented.post(`/facts/${id}/end`),
      await invented.post(`/facts/${id}/retract`, { reason: 'Błąd' }),
    ];
    expect(tally(answers)).toEqual({ '403 account_too_new': 2 });
    ok(await invented.post(`/facts/${(await add(invented)).id}/retract`, { reason: 'Błąd' }));
  });

  test.for(['a patient with only a file', 'a doctor with no note'])(
    'an administrator does not confirm what their own new account handed out to %s',
    async (whom) => {
      const [patient, doctor, admin] = [
        await shared.as('patient'),
        await shared.as('doctor'),
        await shared.as('admin'),
      ];
      ok(await attach(patient, await shared.visit(patient, doctor)));
      const victim = whom.includes('patient') ? patient : await shared.as('doctor');
      shared.advance(minute);
      await resetAndEnter(shared, await registerAndEnter(shared, admin, ['admin']), victim.user);
      expect((await admin.post(`/users/${victim.id}/confirm-access`)).outcome).toBe('403 not_independent');
    },
  );

  test('a doctor who only reads a record confirms nobody', async () => {
    const { patient, reader, path } = await patientOfAnother();
    ok(await patient.post(`${path}/record-grants`, { doctorId: reader.id }));
    await resetAndEnter(shared, await shared.as('staff'), patient.user);
    expect((await reader.post(`${path}/confirm-access`)).status).toBe(404);
  });
});

import { describe, expect, test } from 'vitest';
import { findVisit } from '../../../src/server/clinic/visits/store.ts';
import { updateVisit } from '../../../src/server/clinic/visits/writing.ts';
import { day, hour, minute } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { longSessions } from '../../support/clinic.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({ ...longSessions, CLINIC_MAX_OPEN_BOOKINGS: '3' }, { at: '2027-03-01T07:00:00Z' });
const [staff, admin, doctor] = [await clinic.as('staff'), await clinic.as('admin'), await clinic.as('doctor')];

const times = (count, make) => Promise.all(Array.from({ length: count }, make));
const book = (client, slot, patient = undefined) => client.post('/visits', { slotId: slot.id, patientId: patient?.id });
const move = (client, visit, slot) => client.post(`/visits/${visit.id}/move`, { slotId: slot.id });
const cancel = (client, visit) => client.post(`/visits/${visit.id}/cancel`);
const calendarOf = (patient) => patient.all(`/users/${patient.id}/calendar`);
const isFree = async (slotId) => (await staff.get(`/slots/${slotId}`)).status === 200;
const slotOfNewDoctor = async (when) => clinic.slot(await clinic.person('doctor'), when);

describe('booking', () => {
  test('50 patients taking one slot at once produce one visit', async () => {
    const slot = await clinic.slot(doctor);
    const patients = await times(50, () => clinic.as('patient'));

    const answers = await Promise.all(patients.map((patient) => book(patient, slot)));

    expect(tally(answers)).toEqual({ 201: 1, '409 slot_taken': 49 });
    expect((await Promise.all(patients.map(calendarOf))).flat()).toHaveLength(1);
  });

  test('a patient cannot hold two visits that overlap, but can hold two that touch', async () => {
    const patient = await clinic.as('patient');
    const first = await clinic.visit(patient, doctor, { startsIn: 30 * day, minutes: 8 * 60 });
    const slotAt = async (start) =>
      ok(
        await staff.post('/slots', {
          doctorId: (await clinic.person('doctor')).id,
          start: new Date(start),
          end: new Date(start + hour),
        }),
      );
    const [overlapping, touching] = [await slotAt(first.endsAt - minute), await slotAt(first.endsAt)];

    expect((await book(staff, overlapping, patient)).outcome).toBe('409 patient_busy');
    expect(await isFree(overlapping.id)).toBe(true);
    expect((await book(patient, touching)).outcome).toBe('201');
  });

  test('a patient taking five doctors for one hour at once gets one of them', async () => {
    const patient = await clinic.as('patient');
    const slots = await times(5, () => slotOfNewDoctor({ startsIn: day }));

    const answers = await Promise.all(slots.map((slot) => book(patient, slot)));

    expect(tally(answers)).toEqual({ 201: 1, '409 patient_busy': 4 });
  });

  test('the cap on open bookings holds for bookings made at once, and does not bind reception', async () => {
    const patient = await clinic.as('patient');
    const slots = await times(6, () => clinic.slot(doctor));

    const answers = await Promise.all(slots.map((slot) => book(patient, slot)));

    expect(tally(answers)).toEqual({ 201: 3, '409 too_many_bookings': 3 });
    expect((await book(staff, await clinic.slot(doctor), patient)).outcome).toBe('201');
  });

  test('ended and cancelled visits do not count towards the cap', async () => {
    const patient = await clinic.as('patient');
    await clinic.visit(patient, doctor, { startsIn: -day });
    const [cancelled] = await times(3, () => clinic.visit(patient, doctor));
    ok(await cancel(patient, cancelled));

    expect((await book(patient, await clinic.slot(doctor))).outcome).toBe('201');
  });

  test('nobody is booked or moved to themselves as the doctor', async () => {
    const both = await clinic.person(['patient', 'doctor']);
    const asPatient = await clinic.visitor().signIn(both, { role: 'patient' });
    const [ownSlot, visit] = [await clinic.slot(both), await clinic.visit(both, doctor)];

    const answers = [
      await book(asPatient, ownSlot),
      await book(staff, ownSlot, both),
      await move(asPatient, visit, ownSlot),
      await move(staff, visit, ownSlot),
    ];

    expect(tally(answers)).toEqual({ '403 forbidden': 4 });
    expect(ok(await asPatient.get(`/slots/${ownSlot.id}`)).actions).toEqual([]);
  });

  test('reception must name a patient, and an active one', async () => {
    const [slot, gone] = [await clinic.slot(doctor), await clinic.person('patient', { active: false })];

    expect((await book(staff, slot)).body.errors).toEqual([{ field: 'patientId', code: 'required' }]);
    expect((await book(staff, slot, admin)).outcome).toBe('404 not_found');
    expect((await book(staff, slot, gone)).outcome).toBe('409 account_inactive');
  });
});

describe('cancelling and moving', () => {
  test('a cancelled visit stays in history, and its slot can be booked again', async () => {
    const patient = await clinic.as('patient');
    const visit = await clinic.visit(patient, doctor);

    ok(await cancel(patient, visit));
    const again = ok(await book(patient, { id: visit.slotId }));

    expect(await patient.all(`/users/${patient.id}/history`)).toMatchObject([{ id: visit.id, status: 'cancelled' }]);
    expect(await calendarOf(patient)).toMatchObject([{ id: again.id }]);
  });

  test('a moved visit keeps its id and reference, frees its slot and follows the new doctor', async () => {
    const patient = await clinic.as('patient');
    const visit = await clinic.visit(patient, doctor, { startsIn: 40 * day });
    const overlapping = await slotOfNewDoctor({ startsIn: 40 * day + 10 * minute });

    const moved = ok(await move(patient, visit, overlapping));

    expect(moved).toMatchObject({ id: visit.id, reference: visit.reference, doctor: { id: overlapping.doctorId } });
    expect([await isFree(visit.slotId), await isFree(overlapping.id)]).toEqual([true, false]);
    expect((await doctor.get(`/visits/${visit.id}`)).status).toBe(404);
    expect((await doctor.get(`/users/${patient.id}`)).status).toBe(404);
  });

  test('of five visits moved to one slot at once, four stay where they were', async () => {
    const patients = await times(5, () => clinic.person('patient'));
    const visits = await Promise.all(patients.map((patient) => clinic.visit(patient, doctor)));
    const slot = await clinic.slot(doctor);

    const answers = await Promise.all(visits.map((visit) => move(staff, visit, slot)));

    expect(tally(answers)).toEqual({ 200: 1, '409 slot_taken': 4 });
    expect(await Promise.all(visits.map(({ slotId }) => isFree(slotId)))).toEqual(
      answers.map(({ status }) => status === 200),
    );
  });

  test('a move onto another visit of the patient changes nothing', async () => {
    const patient = await clinic.as('patient');
    const visit = await clinic.visit(patient, doctor);
    await clinic.visit(patient, doctor, { startsIn: 41 * day });
    const [clashing, before] = [await slotOfNewDoctor({ startsIn: 41 * day }), await calendarOf(patient)];

    expect((await move(patient, visit, clashing)).outcome).toBe('409 patient_busy');
    expect(await calendarOf(patient)).toEqual(before);
    expect([await isFree(visit.slotId), await isFree(clashing.id)]).toEqual([false, true]);
  });

  test.for([0, 1])(
    'a visit moved three ways and cancelled %i times at once holds no slot but its own',
    async (cancels) => {
      const patient = await clinic.as('patient');
      const [visit, slots] = [await clinic.visit(patient, doctor), await times(3, () => clinic.slot(doctor))];

      const answers = await Promise.all([
        ...slots.map((slot) => move(patient, visit, slot)),
        ...Array.from({ length: cancels }, () => cancel(staff, visit)),
      ]);

      expect(answers.filter(({ status }) => ![200, 409].includes(status))).toEqual([]);
      const free = await Promise.all([visit.slotId, ...slots.map(({ id }) => id)].map(isFree));
      expect(free.filter((isFree) => !isFree)).toHaveLength((await calendarOf(patient)).length);
    },
  );

  test('a visit cancelled five times at once is cancelled once', async () => {
    const visit = await clinic.visit(await clinic.person('patient', { email: 'raz@example.com' }), doctor);

    const answers = await times(5, () => cancel(staff, visit));

    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409]);
    expect(await clinic.mail('raz@example.com')).toHaveLength(2);
  });

  test('a 24-hour cutoff stops a patient between 09:59 and 10:01 the day before, and never reception', async () => {
    const strict = await ownClinic({ CLINIC_CANCEL_CUTOFF_HOURS: '24' }, { at: '2027-03-22T09:59:00+01:00' });
    const [desk, early, late] = [await strict.as('staff'), await strict.as('patient'), await strict.as('patient')];
    const atTen = async (patient) =>
      strict.visit(patient, await strict.person('doctor'), {
        startsIn: Date.parse('2027-03-23T10:00:00+01:00') - strict.now(),
      });
    const [first, second, slot] = [
      await atTen(early),
      await atTen(late),
      await strict.slot(await strict.person('doctor')),
    ];

    strict.setTime('2027-03-22T09:59:00+01:00');
    expect((await cancel(early, first)).outcome).toBe('200');
    strict.setTime('2027-03-22T10:01:00+01:00');
    expect(tally([await cancel(late, second), await move(late, second, slot)])).toEqual({ '409 cutoff_passed': 2 });
    expect(ok(await late.get(`/visits/${second.id}`)).actions).toEqual(['readNote']);
    expect((await cancel(desk, second)).outcome).toBe('200');
  });
});

describe('attendance', () => {
  const pulseOf = async (doctor) => ok(await doctor.get('/me/schedule/pulse')).pulse;

  test("an arrival changes the pulse of the visit's doctor alone, and shows in their day", async () => {
    const [own, other] = [await clinic.as('doctor'), await clinic.as('doctor')];
    const visit = await clinic.visit(await clinic.person('patient'), own, { startsIn: hour });
    const before = [await pulseOf(own), await pulseOf(other)];

    ok(await staff.post(`/visits/${visit.id}/arrival`));

    expect(await pulseOf(own)).not.toBe(before[0]);
    expect(await pulseOf(other)).toBe(before[1]);
    const [today] = ok(await own.get('/me/schedule?from=2027-03-01')).items;
    expect(today.visits).toMatchObject([{ id: visit.id, status: 'arrived' }]);
  });

  test('a visit far from today leaves the pulse alone', async () => {
    const [own, patient] = [await clinic.as('doctor'), await clinic.person('patient')];
    const before = await pulseOf(own);

    for (const startsIn of [-2 * day, 8 * day]) await clinic.visit(patient, own, { startsIn });

    expect(await pulseOf(own)).toBe(before);
  });

  test('a patient marked as a no-show can still arrive while the visit lasts', async () => {
    const visit = await clinic.visit(await clinic.person('patient'), doctor, { startsIn: -10 * minute });

    expect(ok(await doctor.post(`/visits/${visit.id}/no-show`)).status).toBe('no_show');
    expect(ok(await staff.post(`/visits/${visit.id}/arrival`)).status).toBe('arrived');
  });

  test('an arrival and a no-show at once do not both count', async () => {
    const own = await clinic.as('doctor');
    const visit = await clinic.visit(await clinic.person('patient'), own, { startsIn: -10 * minute });
    const seenByBoth = await findVisit(clinic.db, visit.id);

    const [arrival, noShow] = await Promise.all([
      staff.post(`/visits/${visit.id}/arrival`),
      own.post(`/visits/${visit.id}/no-show`),
    ]);
    // SQLite lets the two write only in turn. This is the write of one that had read the visit before the other's.
    const overtaken = updateVisit(clinic.db, seenByBoth, { status: arrival.status === 200 ? 'no_show' : 'arrived' });

    await expect(overtaken).rejects.toMatchObject({ code: 'changed_meanwhile' });
    // A patient who was marked as absent may still arrive, but not the other way round.
    expect([
      [200, 409],
      [409, 200],
      [200, 200],
    ]).toContainEqual([arrival.status, noShow.status]);
    expect(ok(await own.get(`/visits/${visit.id}`)).status).toBe(arrival.status === 200 ? 'arrived' : 'no_show');
  });

  test('moving a visit takes back its arrival', async () => {
    const visit = await clinic.visit(await clinic.person('patient'), doctor, { startsIn: 2 * hour });
    ok(await staff.post(`/visits/${visit.id}/arrival`));

    expect(ok(await move(staff, visit, await clinic.slot(doctor))).status).toBe('booked');
  });
});

import { expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { at, clinicDay, local, startsOf, telling } from '../../support/clinic/day.ts';

test('a walk-in at 09:02 is waiting from then, and takes the slots that it touches', async () => {
  const { doctor, enter, goTo, freeTimes, newPatient, mailTo } = await clinicDay();
  const patient = await newPatient();
  await goTo('09:02');

  const { status, body: visit } = await enter({ patientId: patient.id });

  expect([status, visit.status]).toEqual([201, 'arrived']);
  expect([visit.start, visit.end, visit.arrivedAt].map(local)).toEqual(['09:02', '09:22', '09:02']);
  expect(await freeTimes('09:00', '10:00', { underWay: true })).toEqual(['09:40']);
  expect(ok(await doctor.get(`/visits/${visit.id}`)).room).toBe(telling.room);
  expect(await mailTo(patient)).toEqual([]);
});

test('the empty slot of 09:00 can be booked at 09:02, or makes way for one at 09:05', async () => {
  const { staff, doctor, book, goTo, newDoctor, freeTimes, mailTo } = await clinicDay();
  const other = await newDoctor();
  await goTo('09:02');

  expect(await freeTimes('08:00', '09:30', { underWay: true })).toEqual(['09:00', '09:20']);
  const { patient } = await book('09:00');
  expect(await mailTo(patient)).toEqual([]);
  expect((await patient.get('/slots?underWay=true')).status).toBe(400);

  const slot = { start: at('09:05'), end: at('09:20') };
  expect((await staff.post('/slots', { ...slot, doctorId: doctor.id })).outcome).toBe('409 slot_overlaps');
  expect((await staff.post('/slots', { ...slot, doctorId: other.id })).outcome).toBe('201');
});

test('a visit of 07:30 that is entered at 09:02 shows nobody as waiting, and can get a note', async () => {
  const { doctor, enter, goTo } = await clinicDay();
  await goTo('09:02');

  const visit = ok(await enter({ start: at('07:30') }));

  expect([visit.status, visit.arrivedAt]).toEqual(['arrived', undefined]);
  ok(await doctor.put(`/visits/${visit.id}/note`, { text: 'Zdrowa.', baseVersion: 0 }));
});

test('a visit can be entered from seven days back, and is then gone from the desk', async () => {
  const { staff, enter } = await clinicDay();

  const { id } = ok(await enter({ start: at('03-01 00:00') }));

  expect((await staff.get(`/visits/${id}`)).status).toBe(404);
  expect((await enter({ start: at('02-28 23:59') })).body.errors).toEqual([{ field: 'start', code: 'too_long_ago' }]);
  expect((await enter({ start: '2030-01-01T09:00:00Z' })).body.errors).toMatchObject([{ code: 'too_far_ahead' }]);
});

test('one for later is booked and confirmed, and cannot have arrived days ahead', async () => {
  const { enter, newPatient, subjectsTo } = await clinicDay();
  const patient = await newPatient();
  const later = { patientId: patient.id, start: at('03-10 17:00') };

  expect((await enter({ ...later, arrived: true })).outcome).toBe('409 visit_not_today');
  expect(ok(await enter(later)).status).toBe('booked');
  expect(await subjectsTo(patient)).toEqual(['The visit is booked']);
});

test.for([0, 1])(
  'a squeeze-in overlaps a visit knowingly, and the time is back once both go (order %i)',
  async (first) => {
    const { staff, book, enter, freeTimes } = await clinicDay();
    const booked = await book('10:00');

    expect((await enter({ start: at('10:10'), ifFree: true })).outcome).toBe('409 doctor_busy');
    const visits = [booked, ok(await enter({ start: at('10:10') }))];
    expect(startsOf(await staff.all('/desk/day'))).toEqual(['10:00', '10:10']);

    ok(await staff.post(`/visits/${visits[first].id}/cancel`));
    expect(await freeTimes('10:00', '10:40')).toEqual(first === 0 ? [] : ['10:20']);
    ok(await staff.post(`/visits/${visits[1 - first].id}/cancel`));
    expect(await freeTimes('10:00', '10:40')).toEqual(['10:00', '10:20']);
  },
);

test('a patient is entered over a visit of theirs only if that one is finished or was missed', async () => {
  const { staff, doctor, book, enter, goTo, newDoctor } = await clinicDay();
  const other = await newDoctor();
  const [finished, missed] = [await book('09:00'), await book('09:00', { doctor: other })];
  await goTo('09:05');
  const sendOn = async ({ patient }) => (await enter({ patientId: patient.id, doctorId: other.id })).outcome;

  expect([await sendOn(finished), await sendOn(missed)]).toEqual(['409 patient_busy', '409 patient_busy']);
  ok(await doctor.post(`${finished.path}/finish`));
  ok(await staff.post(`${missed.path}/no-show`));
  expect([await sendOn(finished), await sendOn(missed)]).toEqual(['201', '201']);
});

test('nothing is entered during leave or a closure, or for a doctor who has left', async () => {
  const { staff, doctor, as, enter } = await clinicDay();
  ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-08', to: '2027-03-08', fromTime: '12:00' }));
  ok(await staff.post('/closures', { from: '2027-03-09', to: '2027-03-09' }));

  expect((await enter({ start: at('11:50') })).outcome).toBe('409 doctor_away');
  expect((await enter({ start: at('03-09 09:00') })).outcome).toBe('409 doctor_away');
  ok(await enter({ start: at('11:40') }));
  ok(await (await as('admin')).patch(`/users/${doctor.id}`, { active: false }));
  expect((await enter({ start: at('09:00') })).outcome).toBe('409 doctor_away');
});

test('the cap for each doctor and day binds patients who book or move, and not reception', async () => {
  const { book, newPatient, newDoctor, tryBooking, slotAt } = await clinicDay({ CLINIC_MAX_BOOKINGS_PER_DAY: '2' });
  const patient = await newPatient();
  const move = async ({ id }, when) =>
    (await patient.post(`/visits/${id}/move`, { slotId: await slotAt(when) })).outcome;
  const first = ok(await tryBooking(patient, '09:00'));
  ok(await tryBooking(patient, '09:20'));

  expect((await tryBooking(patient, '09:40')).outcome).toBe('409 too_many_that_day');
  expect(await move(ok(await tryBooking(patient, '03-09 09:40')), '09:40')).toBe('409 too_many_that_day');
  expect(await move(first, '11:00')).toBe('200');
  ok(await tryBooking(patient, '10:00', { doctor: await newDoctor() }));
  await book('12:00', { patient });
});

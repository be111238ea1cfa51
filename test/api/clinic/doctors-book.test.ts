import { expect, test } from 'vitest';
import { ok, tally } from '../../support/client.ts';
import { at, clinicDay } from '../../support/clinic/day.ts';

const on = { CLINIC_DOCTORS_BOOK: 'true', CLINIC_BOOKING_HORIZON_DAYS: '14' };

/** Each way of taking time for a patient, tried in one doctor's calendar. */
async function bookEveryWay({ slotAt, enter, tryBooking }, by, { id: patientId }, doctor = by) {
  return [
    await tryBooking(by, '10:00', { patientId, doctor }),
    await by.post('/visit-series', { slotId: await slotAt('11:00', doctor), patientId, count: 2, everyWeeks: 1 }),
    await enter({ patientId, doctorId: doctor.id, start: at('12:05') }, by),
  ];
}

async function changeEveryWay({ slotAt }, by, { path }, doctor = by) {
  return [
    await by.post(`${path}/arrival`),
    await by.delete(`${path}/arrival`),
    await by.post(`${path}/move`, { slotId: await slotAt('14:00', doctor) }),
    await by.post(`${path}/cancel`),
  ];
}

test('by default a doctor books, moves and cancels nothing, and is not offered to', async () => {
  const day = await clinicDay();
  const { doctor } = day;
  const visit = await day.book('09:00');

  const answers = [...(await bookEveryWay(day, doctor, visit.patient)), ...(await changeEveryWay(day, doctor, visit))];

  expect(tally(answers)).toEqual({ '403 forbidden': 7 });
  expect(ok(await doctor.get(visit.path)).actions).toEqual(['readNote']);
  expect(ok(await doctor.get('/slots?limit=1')).items[0].actions).toEqual(['remove']);
});

test('with the setting, they do all of it for their own patient in their own calendar', async () => {
  const day = await clinicDay({ ...on, CLINIC_MAX_OPEN_BOOKINGS: '1', CLINIC_CANCEL_CUTOFF_HOURS: '24' });
  const { doctor } = day;
  const visit = await day.book('09:00');

  expect(ok(await doctor.get(visit.path)).actions).toEqual(expect.arrayContaining(['bookFollowUp', 'move', 'cancel']));
  expect(ok(await doctor.get('/slots?limit=1')).items[0].actions).toEqual(['book', 'remove']);
  expect(tally(await bookEveryWay(day, doctor, visit.patient))).toEqual({ 201: 3 });
  expect(tally(await changeEveryWay(day, doctor, visit))).toEqual({ 200: 4 });
  expect(await day.logged(visit.patient, 'visit.booked')).toBe(5);
});

test("someone else's patient and visit are to them as if they did not exist", async () => {
  const day = await clinicDay(on);
  const [visit, stranger] = [await day.book('09:00'), await day.newDoctor()];

  const answers = [
    ...(await bookEveryWay(day, stranger, visit.patient)),
    ...(await changeEveryWay(day, stranger, visit)),
    await stranger.post(`${visit.path}/cancel-rest`),
    await stranger.get(`/slots?visitId=${visit.id}`),
  ];

  expect(tally(answers)).toEqual({ '404 not_found': 9 });
});

test("they put nothing into a colleague's calendar", async () => {
  const day = await clinicDay(on);
  const [visit, colleague] = [await day.book('09:00'), await day.newDoctor()];
  const slotId = await day.slotAt('14:00', colleague);

  const answers = await bookEveryWay(day, day.doctor, visit.patient, colleague);
  answers.push(await day.doctor.post(`${visit.path}/move`, { slotId }));

  expect(tally(answers)).toEqual({ '403 forbidden': 4 });
  const instead = [{ date: '2027-03-15', slotId }];
  const wish = { slotId: await day.slotAt('11:00'), patientId: visit.patient.id, count: 2, everyWeeks: 1, instead };
  expect((await day.doctor.post('/visit-series', wish)).status).toBe(400);
});

test('cancelling the rest of a series leaves a visit that has gone to a colleague', async () => {
  const day = await clinicDay(on);
  const [patient, colleague] = [await day.newPatient(), await day.newDoctor()];
  const wish = { slotId: await day.slotAt('11:00'), count: 3, everyWeeks: 1 };
  const [first, second, third] = ok(await patient.post('/visit-series', wish)).items;
  ok(await patient.post(`/visits/${second.id}/move`, { slotId: await day.slotAt('03-15 11:00', colleague) }));

  const { items } = ok(await day.doctor.post(`/visits/${first.id}/cancel-rest`));

  expect(items).toMatchObject([{ id: first.id }, { id: third.id }]);
  expect(ok(await patient.get(`/visits/${second.id}`)).status).toBe('booked');
});

test('they take a slot that has begun, but squeeze nobody in and change no visit that has happened', async () => {
  const day = await clinicDay(on);
  const { doctor, book, enter, goTo, tryBooking } = day;
  const [visit, other] = [await book('08:00'), await book('10:00')];
  const patientId = visit.patient.id;
  await goTo('09:02');

  ok(await tryBooking(doctor, '09:00', { patientId }));
  expect((await enter({ patientId, start: at('10:10') }, doctor)).outcome).toBe('409 doctor_busy');
  await goTo('03-09 07:00');
  expect((await doctor.post(`${other.path}/cancel`)).outcome).toBe('409 visit_started');
  expect((await doctor.post(`${other.path}/arrival`)).outcome).toBe('409 visit_started');
});

test('they neither see nor take a time that is held for their patient', async () => {
  const { staff, doctor, book, tryBooking } = await clinicDay(on);
  const [{ patient }, freed] = [await book('09:00'), await book('11:00')];
  ok(await patient.post('/waitlist', { doctorId: doctor.id }));
  ok(await staff.post(`${freed.path}/cancel`));

  expect((await tryBooking(doctor, '11:00', { patientId: patient.id })).outcome).toBe('409 slot_taken');
  const [today] = ok(await doctor.get('/me/schedule?from=2027-03-08')).items;
  expect(today.held).toEqual([{ id: expect.any(String), start: at('11:00'), end: at('11:20') }]);
});

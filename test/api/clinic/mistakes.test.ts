import { expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { at, clinicDay, hoursOn, workdays } from '../../support/clinic/day.ts';

const note = { text: 'Zdrowa.', baseVersion: 0 };

test('a visit entered by mistake is withdrawn by reception for an hour, and by its doctor until they write', async () => {
  const { staff, doctor, enter, goTo, newPatient, newDoctor, mailTo, book } = await clinicDay();
  const patient = await newPatient();
  const entered = async (when, more = {}) => `/visits/${ok(await enter({ start: at(when), ...more })).id}`;
  const [wrong, late, written] = [
    await entered('03-05 10:00', { patientId: patient.id }),
    await entered('03-05 11:00'),
    await entered('03-05 12:00'),
  ];
  ok(await doctor.put(`${written}/note`, note));
  ok(await doctor.get(`/users/${patient.id}`));

  expect((await (await newDoctor()).post(`${wrong}/withdraw`)).status).toBe(404);
  expect((await staff.post(`${wrong}/withdraw`)).status).toBe(204);
  expect((await doctor.post(`${wrong}/withdraw`)).outcome).toBe('409 visit_cancelled');
  expect((await doctor.get(`/users/${patient.id}`)).status).toBe(404);
  expect(ok(await doctor.post('/me/patients/search', { q: patient.user.lastName })).items).toEqual([]);
  expect(await mailTo(patient)).toEqual([]);
  expect((await doctor.post(`${written}/withdraw`)).status).toBe(409);

  const booked = await book('10:00');
  expect((await staff.post(`${booked.path}/withdraw`)).status).toBe(404);
  expect((await doctor.post(`${booked.path}/withdraw`)).outcome).toBe('409 wrong_status');
  await goTo('08:05');
  expect((await staff.post(`${late}/withdraw`)).status).toBe(404);
  expect((await doctor.post(`${late}/withdraw`)).status).toBe(204);
});

test('a doctor who was booked by mistake can neither book nor enter anything for that patient', async () => {
  const { staff, doctor, book, enter, tryBooking } = await clinicDay({ CLINIC_DOCTORS_BOOK: 'true' });
  const { patient, path } = await book('09:00');
  ok(await staff.post(`${path}/cancel`));

  expect((await enter({ patientId: patient.id, start: at('03-05 10:00') }, doctor)).status).toBe(403);
  expect((await tryBooking(doctor, '11:00', { patientId: patient.id })).status).toBe(403);
  expect(ok(await doctor.get(path)).actions).not.toContain('bookFollowUp');
});

test('finishing the wrong visit is undone whole, so that it can be marked as missed', async () => {
  const { doctor, book, goTo } = await clinicDay();
  const { path } = await book('09:00');
  await goTo('09:30');
  ok(await doctor.post(`${path}/finish`));

  expect(ok(await doctor.delete(`${path}/finish`)).status).toBe('booked');
  ok(await doctor.post(`${path}/no-show`));
});

test('someone seen in the morning, with no note yet, keeps their visit when the doctor leaves at noon', async () => {
  const { staff, doctor, book, goTo } = await clinicDay();
  const { patient, path } = await book('08:00');
  await goTo('08:00');
  ok(await staff.post(`${path}/arrival`));
  await goTo('12:05');
  ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-08', to: '2027-03-08', fromTime: '12:00' }));

  expect((await patient.post(`${path}/cancel`)).status).toBe(409);
  await goTo('03-09 09:00');
  expect(ok(await doctor.get('/me/missing-notes/count'))).toEqual({ count: 1 });
  expect(ok(await patient.get(path)).needsRebooking).toBeUndefined();
  expect((await patient.get('/me/export')).text).toContain('"Encounter"');
});

test('a slot that was removed by hand displaces nothing, and a visit without a slot follows the room', async () => {
  const { clinic, staff, doctor, book, enter, goTo, slotAt } = await clinicDay();
  const unscheduled = ok(await enter({ start: at('03-10 10:00') }));
  ok(await staff.delete(`/slots/${await slotAt('03-11 15:40')}`));
  ok(await staff.put(`/doctors/${doctor.id}/hours`, { weekly: hoursOn(workdays, '08:00', '15:00', { room: '9' }) }));
  ok(await staff.post('/slots', { doctorId: doctor.id, start: at('03-11 15:30'), end: at('03-11 16:00') }));
  const { path } = await book('03-11 15:30');
  await goTo('03-09 00:05');
  await clinic.runJobs('roll slots forward');

  expect(ok(await staff.get(path)).needsRebooking).toBeUndefined();
  expect(ok(await doctor.get(`/visits/${unscheduled.id}`)).room).toBe('9');
});

test('a wish for an earlier time follows its visit to another doctor', async () => {
  const { staff, book, newDoctor, slotAt } = await clinicDay();
  const colleague = await newDoctor();
  const [withFormer, withColleague] = [await book('10:00'), await book('11:00', { doctor: colleague })];
  const { patient, id, path } = await book('14:00');
  ok(await patient.post('/waitlist', { visitId: id }));
  ok(await staff.post(`${path}/move`, { slotId: await slotAt('15:00', colleague) }));

  for (const freed of [withFormer, withColleague]) ok(await staff.post(`${freed.path}/cancel`));

  expect(await staff.all('/waitlist')).toMatchObject([{ offer: { start: at('11:00') } }]);
});

test('a request that is sure to be refused tells nothing that is masked or hidden', async () => {
  const { staff, doctor, book, enter, newDoctor, newPatient, newType, slotAt } = await clinicDay({
    CLINIC_DOCTORS_BOOK: 'true',
  });
  const colleague = await newDoctor();
  const { patient, path } = await book('09:00', { typeId: (await newType()).id });
  for (const whose of [doctor, colleague])
    expect((await staff.post(`${path}/move`, { slotId: await slotAt('15:40', whose) })).outcome).toBe('409 slot_taken');

  await book('11:00', { patient, doctor: colleague });
  const blocker = await book('12:00');
  expect((await enter({ patientId: patient.id, start: at('11:15'), minutes: 60 }, doctor)).outcome).toBe(
    '409 doctor_busy',
  );

  ok(await (await newPatient()).post('/waitlist', { doctorId: doctor.id }));
  ok(await staff.post(`${blocker.path}/cancel`));
  const [{ offer }] = await staff.all('/waitlist');
  const series = await staff.post('/visit-series', {
    slotId: offer.slotId,
    patientId: patient.id,
    count: 2,
    everyWeeks: 1,
  });
  expect([series.outcome, series.body.obstacles]).toEqual(['409 slot_taken', undefined]);
});

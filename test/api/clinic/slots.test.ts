import { describe, expect, test } from 'vitest';
import { day, hour } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { longSessions } from '../../support/clinic.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic(longSessions, { at: '2027-03-01T07:00:00Z' });
const [staff, admin, patient] = [await clinic.as('staff'), await clinic.as('admin'), await clinic.as('patient')];

const add = (doctor, from, to, date = '2027-03-10') =>
  staff.post('/slots', { doctorId: doctor.id, start: `${date}T${from}:00+01:00`, end: `${date}T${to}:00+01:00` });

describe('a slot added by hand', () => {
  test('may touch 10:00-10:30 but not overlap it', async () => {
    const doctor = await clinic.person('doctor');
    expect(ok(await add(doctor, '10:00', '10:30')).start).toBe('2027-03-10T09:00:00Z');

    expect((await add(doctor, '10:15', '10:45')).outcome).toBe('409 slot_overlaps');
    expect((await add(doctor, '09:00', '12:00')).outcome).toBe('409 slot_overlaps');
    expect((await add(doctor, '10:30', '11:00')).outcome).toBe('201');
    expect((await add(await clinic.person('doctor'), '10:00', '10:30')).outcome).toBe('201');
  });

  test('may not overlap a booked one, but may replace a removed one', async () => {
    const doctor = await clinic.person('doctor');
    const [booked, removed] = [ok(await add(doctor, '08:00', '16:00')), ok(await add(doctor, '17:00', '18:00'))];
    ok(await patient.post('/visits', { slotId: booked.id }));
    ok(await staff.delete(`/slots/${removed.id}`));

    expect((await add(doctor, '15:59', '16:30')).outcome).toBe('409 slot_overlaps');
    expect((await add(doctor, '17:00', '18:00')).outcome).toBe('201');
    expect((await patient.post('/visits', { slotId: removed.id })).status).toBe(404);
  });

  test('is one of ten overlapping ones added at once', async () => {
    const doctor = await clinic.person('doctor');

    const answers = await Promise.all(Array.from({ length: 10 }, (_, index) => add(doctor, `10:0${index}`, '10:30')));

    expect(tally(answers)).toEqual({ 201: 1, '409 slot_overlaps': 9 });
  });

  test.for([
    ['10:00', '10:00', '2027-03-10', { field: 'end', code: 'not_after_start' }],
    ['08:00', '16:01', '2027-03-10', { field: 'end', code: 'too_big' }],
    ['07:00', '09:00', '2027-03-01', { field: 'start', code: 'in_the_past' }],
  ])('cannot be %s-%s on %s', async ([from, to, date, error]) => {
    expect((await add(await clinic.person('doctor'), from, to, date)).body.errors).toEqual([error]);
  });

  test('may lie on a public holiday or beyond the horizon, but not in leave', async () => {
    const doctor = await clinic.person('doctor');
    ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-10', to: '2027-03-10' }));

    expect((await add(doctor, '10:00', '11:00', '2027-12-24')).outcome).toBe('201');
    expect((await add(doctor, '23:30', '23:59')).outcome).toBe('409 doctor_away');
  });

  test('is hidden by leave, and back when the leave is withdrawn', async () => {
    const doctor = await clinic.person('doctor');
    const slot = ok(await add(doctor, '10:00', '11:00', '2027-03-12'));

    const leave = ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-12', to: '2027-03-12' }));
    expect((await patient.post('/visits', { slotId: slot.id })).outcome).toBe('409 slot_taken');
    ok(await staff.delete(`/doctors/${doctor.id}/leave/${leave.id}`));
    expect((await patient.post('/visits', { slotId: slot.id })).outcome).toBe('201');
  });

  test('is either booked or removed when both are tried at once', async () => {
    const doctor = await clinic.person('doctor');
    for (let round = 0; round < 5; round++) {
      const { id } = await clinic.slot(doctor);

      const answers = await Promise.all([
        staff.post('/visits', { slotId: id, patientId: patient.id }),
        staff.delete(`/slots/${id}`),
      ]);

      expect(answers.filter(({ status }) => status < 300)).toHaveLength(1);
    }
  });
});

test("one doctor cannot withdraw another's leave under their own id", async () => {
  const [away, other] = [await clinic.as('doctor'), await clinic.as('doctor')];
  const leave = ok(await away.post(`/doctors/${away.id}/leave`, { from: '2027-04-01', to: '2027-04-02' }));

  expect((await other.delete(`/doctors/${other.id}/leave/${leave.id}`)).status).toBe(404);
  expect((await staff.delete(`/closures/${leave.id}`)).status).toBe(404);
  expect(await away.all(`/doctors/${away.id}/leave`)).toHaveLength(1);
  expect(await other.all(`/doctors/${other.id}/leave`)).toEqual([]);
});

test('the first free slot of a specialty is the earliest of any of its doctors', async () => {
  const specialty = 'Okulistyka';
  const [one, two] = [await clinic.person('doctor', { specialty }), await clinic.person('doctor', { specialty })];
  await clinic.slot(await clinic.person('doctor', { specialty: 'Ortopedia' }), { startsIn: hour });
  await clinic.visit(await clinic.person('patient'), one, { startsIn: 2 * hour });
  await clinic.slot(one, { startsIn: 4 * hour });
  const first = await clinic.slot(two, { startsIn: 3 * hour });

  expect(ok(await patient.get(`/slots?specialty=${specialty}&limit=1`)).items).toMatchObject([{ id: first.id }]);
});

test.for([
  ['is deactivated', { active: false }],
  ['loses the role', { roles: ['patient'] }],
])('when a doctor %s, the record stays, bookings stop and reception sees what to rebook', async ([, change]) => {
  const [doctor, own] = [await clinic.as('doctor'), await clinic.as('patient', { phone: '600 100 200' })];
  const [past, coming] = [await clinic.visit(own, doctor, { startsIn: -day }), await clinic.visit(own, doctor)];
  const slot = await clinic.slot(doctor);
  ok(await doctor.put(`/visits/${past.id}/note`, { text: 'Zdrowa.', baseVersion: 0 }));

  ok(await admin.patch(`/users/${doctor.id}`, change));

  expect(ok(await own.get(`/visits/${past.id}/note`)).author.lastName).toBe(doctor.user.lastName);
  expect((await doctor.get('/session')).status).toBe(401);
  expect((await doctor.trySignIn(doctor.user, { role: 'doctor' })).status).toBeGreaterThan(400);
  expect(await own.all('/doctors')).not.toContainEqual(expect.objectContaining({ id: doctor.id }));
  expect(await own.all(`/slots?doctorId=${doctor.id}`)).toEqual([]);
  expect((await own.post('/visits', { slotId: slot.id })).outcome).toBe('409 slot_taken');
  expect((await add(doctor, '10:00', '11:00', '2027-04-20')).status).toBeGreaterThan(400);
  const { items } = ok(await staff.post('/rebookings/reveal', {}));
  expect(items).toMatchObject([{ id: coming.id, phone: '600 100 200', cause: 'doctor_left' }]);

  ok(await staff.post(`/visits/${coming.id}/move`, { slotId: (await clinic.slot(await clinic.person('doctor'))).id }));
  expect(ok(await staff.get('/rebookings/count')).count).toBe(0);
});

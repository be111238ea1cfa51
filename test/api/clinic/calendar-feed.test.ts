import { expect, test } from 'vitest';
import { day } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { clinicDay, telling } from '../../support/clinic/day.ts';
import { searchEverywhere } from '../../support/holding.ts';

const subscribe = async (doctor) => ok(await doctor.post('/me/calendar-feed')).url;

test("a feed has the times of one doctor's visits from a week back, and nothing of a patient", async () => {
  const { clinic, staff, doctor, book, newDoctor, newType } = await clinicDay();
  const visit = await book('09:00', { typeId: (await newType()).id });
  const { patient } = visit;
  for (const days of [6, 8]) await clinic.visit(patient, doctor, { startsIn: -days * day });
  ok(await staff.post(`${(await book('10:00', { patient })).path}/cancel`));
  await book('11:00', { patient, doctor: await newDoctor() });
  await book('03-10 09:00', { patient });
  ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-10', to: '2027-03-10' }));
  const url = await subscribe(doctor);

  const { text, headers } = await clinic.visitor().get(url);

  expect(headers['content-type']).toMatch(/^text\/calendar/);
  expect(headers['set-cookie']).toBeUndefined();
  expect(text.match(/(?<=DTSTART:)\d+T\d\d/g)).toEqual(['20270302T06', '20270308T08']);
  expect(text).toContain('DTEND:20270308T084000Z');
  const { firstName, lastName, email } = patient.user;
  for (const secret of [visit.id, visit.reference, patient.id, firstName, lastName, email, ...Object.values(telling)])
    expect(text.replace(/\r\n /g, '')).not.toContain(secret);
  expect((await searchEverywhere(clinic))(url.split('/').at(-2))).toEqual([]);
});

test('an address stops working for good when it is replaced or revoked, or the doctor leaves', async () => {
  const { clinic, doctor, as, newDoctor } = await clinicDay();
  const [admin, colleague] = [await as('admin'), await newDoctor()];
  const statusOf = async (url) => (await clinic.visitor().get(url)).status;
  const [replaced, revoked, colleagues] = [
    await subscribe(doctor),
    await subscribe(doctor),
    await subscribe(colleague),
  ];
  expect([await statusOf(replaced), await statusOf(revoked)]).toEqual([404, 200]);
  expect(Object.keys(ok(await doctor.get('/me/calendar-feed')))).toEqual(['createdAt']);

  ok(await doctor.delete('/me/calendar-feed'));
  expect([await statusOf(revoked), await statusOf(colleagues)]).toEqual([404, 200]);
  expect(ok(await doctor.get('/me/calendar-feed'))).toEqual({});

  const theirs = await subscribe(doctor);
  for (const active of [false, true]) ok(await admin.patch(`/users/${doctor.id}`, { active }));
  for (const role of ['staff', 'doctor']) ok(await admin.patch(`/users/${colleague.id}`, { roles: [role] }));
  expect([await statusOf(theirs), await statusOf(colleagues)]).toEqual([404, 404]);
});

test('a new address needs a recent sign-in, and revoking one does not', async () => {
  const { doctor, goTo } = await clinicDay();
  await goTo('12:00');

  expect((await doctor.post('/me/calendar-feed')).outcome).toBe('403 recent_sign_in_required');
  ok(await doctor.delete('/me/calendar-feed'));
});

test('the doctor is warned by mail of a new address', async () => {
  const { clinic, newDoctor } = await clinicDay();
  const doctor = await newDoctor({ email: 'lekarz@example.com', language: 'en' });
  await subscribe(doctor);

  expect((await clinic.mail('lekarz@example.com')).map(({ subject }) => subject)).toContain(
    'A secret address was made',
  );
});

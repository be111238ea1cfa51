import { expect, test } from 'vitest';
import { day } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { setUpTotp } from '../../support/factors.ts';
import { ownClinic } from '../../support/vitest.ts';

// Alerts and traffic count by the clock hour.
const onTheHour = { at: '2027-03-01T09:00:00Z' };

async function alertsOf(clinic) {
  await clinic.runJobs('seal audit trail');
  return (await clinic.as('admin')).all('/alerts?dismissed=false');
}

test("opening many patients' records raises an alert, and returning to a few does not", async () => {
  const clinic = await ownClinic({ CLINIC_ALERT_PATIENTS_PER_HOUR: '4' }, onTheHour);
  const staff = await clinic.as('staff');
  const [last, ...few] = await Promise.all(Array.from({ length: 4 }, () => clinic.person('patient')));

  for (const { id } of [...few, ...few, ...few, staff]) ok(await staff.get(`/users/${id}`));
  ok(await staff.post('/users/search', { q: 'próbna' }));
  expect(await alertsOf(clinic)).toEqual([]);

  ok(await staff.get(`/users/${last.id}/calendar`));
  expect(await alertsOf(clinic)).toMatchObject([{ kind: 'mass_record_access', user: { id: staff.id } }]);
});

test.each([
  ['an edit that changes nothing', (staff, id) => staff.patch(`/users/${id}`, {})],
  ['a password reset', (staff, id) => staff.post(`/users/${id}/password-reset`)],
])('%s for many patients raises it as well', async (_, act) => {
  const clinic = await ownClinic({ CLINIC_ALERT_PATIENTS_PER_HOUR: '5' }, onTheHour);
  const staff = await clinic.as('staff');
  for (let count = 0; count < 5; count++) ok(await act(staff, (await clinic.person('patient')).id));
  expect(await alertsOf(clinic)).toMatchObject([{ kind: 'mass_record_access', user: { id: staff.id } }]);
});

test('paging through the whole list of patients raises that alert too', async () => {
  const clinic = await ownClinic({ CLINIC_ALERT_PATIENTS_PER_HOUR: '2' }, onTheHour);
  for (let count = 0; count < 80; count++) await clinic.person('patient');
  ok(await (await clinic.as('staff')).post('/users/search', { q: '', limit: 200 }));
  expect(await alertsOf(clinic)).toMatchObject([{ kind: 'mass_record_access' }]);
});

test("reception revealing many patients' doctors raises it too, and a doctor's own day does not", async () => {
  const clinic = await ownClinic({ CLINIC_ALERT_PATIENTS_PER_HOUR: '2' }, onTheHour);
  const [doctor, staff] = [await clinic.as('doctor'), await clinic.as('staff')];
  for (let count = 0; count < 8; count++) await clinic.visit(await clinic.person('patient'), doctor);

  ok(await doctor.get('/me/schedule?from=2027-03-03'));
  ok(await staff.post(`/doctors/${doctor.id}/reveal-day`, { date: '2027-03-03' }));

  expect(await alertsOf(clinic)).toMatchObject([{ kind: 'mass_record_access', user: { id: staff.id } }]);
});

test('the log gives the precise reason of a vague answer, and holds no secret, name or note', async () => {
  const clinic = await ownClinic();
  const doctor = await clinic.as('doctor');
  const patient = await clinic.person('patient', { lastName: 'Tajemnicza', pesel: '44051401359' });
  const visit = await clinic.visit(patient, doctor, { startsIn: -day });
  const totp = await setUpTotp(clinic, doctor);
  ok(await doctor.put(`/visits/${visit.id}/note`, { text: 'Poufna treść', baseVersion: 0 }));
  await (await clinic.as('staff')).post('/users/search', { q: 'Tajemnicza' });
  await clinic.visitor().trySignIn({ login: 'a-password-typed-as-login', password: 'mistyped' });
  await clinic.runJobs();

  const log = JSON.stringify(clinic.logs);
  expect(clinic.logs).toContainEqual(expect.objectContaining({ code: 'invalid_credentials', reason: 'unknown_login' }));
  const secrets = [
    doctor.token,
    doctor.user.password,
    totp.secret,
    totp.recoveryCodes[0],
    'a-password-typed',
    'mistyped',
  ];
  for (const text of [...secrets, 'Poufna', 'Tajemnicza', patient.pesel, visit.id]) expect(log).not.toContain(text);
});

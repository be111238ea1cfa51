import { expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { upload } from '../../support/clinic/import.ts';
import { inventedPatientsCsv, peselFor } from '../../support/clinic/patient-lists.ts';
import { ownClinic } from '../../support/vitest.ts';

// Invented people.
const list = (...rows) => ['Imię;Nazwisko;PESEL;Data urodzenia;Telefon;E-mail', ...rows].join('\n');

async function frontDesk(settings) {
  const clinic = await ownClinic(settings, { at: '2027-03-01T09:00:00Z' });
  return { clinic, desk: await clinic.as('staff'), admin: await clinic.as('admin') };
}

test("a former name fills in nothing, as it may be a twin's", async () => {
  const { clinic, desk } = await frontDesk();
  const { id } = await clinic.person('patient', { firstName: 'Ola', lastName: 'Bliźniak', birthDate: '1990-05-05' });
  ok(await desk.patch(`/users/${id}`, { firstName: 'Iza' }));

  const file = list(`Ola;Bliźniak;${peselFor('1990-05-05', 2)};;;ola@example.com`);

  expect(ok(await upload(desk, file, 'fillIn=true'))).toMatchObject({ filled: 0, warnings: [{ code: 'weak_match' }] });
  expect(ok(await desk.get(`/users/${id}`))).not.toHaveProperty('email');
});

test('a list that comes again with dates of birth registers nobody twice', async () => {
  const { desk } = await frontDesk();
  ok(await upload(desk, list('Ewa;Sama')));

  const again = ok(await upload(desk, list('Ewa;Sama;;1970-01-01;602000001'), 'fillIn=true'));

  expect(again).toMatchObject({ created: 0, filled: 0, warnings: [{ code: 'weak_match' }] });
});

test('filling in many patients raises the alert that editing them by hand would', async () => {
  const { clinic, desk, admin } = await frontDesk({ CLINIC_ALERT_PATIENTS_PER_HOUR: '3' });
  const rows = ['Ala', 'Ela', 'Ola'].map((name) => `${name};Masowa;;1960-01-01`);
  async function alertsAfter(file) {
    ok(await upload(desk, file, 'fillIn=true'));
    await clinic.runJobs('seal audit trail');
    return admin.all('/alerts');
  }

  expect(await alertsAfter(list(...rows))).toEqual([]);
  expect(await alertsAfter(list(...rows.map((row) => `${row};;desk@example.com`)))).toMatchObject([
    { kind: 'mass_record_access', user: { id: desk.id } },
  ]);
});

test('an import whose author is deactivated during its check adds nobody', async () => {
  const { clinic, desk } = await frontDesk();
  const { db } = clinic;
  const accounts = () => db.selectFrom('users').select('id').execute();
  const before = await accounts();

  const importing = upload(desk, inventedPatientsCsv(3000));
  await expect
    .poll(() => db.selectFrom('imports').select('state').execute(), { interval: 5, timeout: 60_000 })
    .toEqual([{ state: 'staging' }]);
  await db.updateTable('users').set({ active: 0 }).where('id', '=', desk.id).execute();

  expect((await importing).outcome).toBe('401 session_ended');
  expect(await accounts()).toEqual(before);
});

test('a heading or a footer is no patient, and someone with one name is', async () => {
  const { desk } = await frontDesk();
  const file = list('Pacjenci nieaktywni', 'A', ';Wydruk z programu', ';Suryani', ';Nguyen Van;;1990-01-01');

  const { created, leftOut } = ok(await upload(desk, file, 'leaveOut=rows'));

  expect(leftOut).toMatchObject([2, 3, 4].map((row) => ({ row, code: 'not_a_patient' })));
  expect(created).toBe(2);
});

import { expect, test } from 'vitest';
import { day } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

async function treatment(clinic) {
  const [patient, doctor] = [await clinic.as('patient'), await clinic.as('doctor')];
  const visit = await clinic.visit(patient, doctor, { startsIn: -day });
  ok(await doctor.put(`/visits/${visit.id}/note`, { text: 'Poufna treść', baseVersion: 0 }));
  return { patient, doctor, visit };
}

test('a patient sees who opened or changed their data, in which role, and nothing of others or of drafts', async () => {
  const { patient, doctor, visit } = await treatment(clinic);
  await treatment(clinic);
  const staff = await clinic.as('staff');
  ok(await doctor.put(`/visits/${visit.id}/note/draft`, { text: 'Szkic', baseVersion: 1 }));
  ok(await patient.get(`/visits/${visit.id}/note`));
  const { initialPassword: password } = ok(await staff.post(`/users/${patient.id}/password-reset`));
  await patient.signIn({ ...patient.user, password });
  ok(await patient.put('/me/password', { currentPassword: password, newPassword: 'harfa-borsuk-latarnia-58' }));

  const by = ({ user: { firstName, lastName } }, role) => ({ firstName, lastName, role });
  expect(await patient.all('/me/access-log')).toMatchObject([
    { action: 'password.reset_at_desk', actor: by(staff, 'staff'), own: false },
    { action: 'note.read', actor: by(patient, 'patient'), own: true },
    { action: 'note.written', actor: by(doctor, 'doctor'), own: false },
  ]);
  expect(await patient.all('/me/access-log?othersOnly=true')).toHaveLength(2);
});

test("an administrator's view ties no patient to a doctor, until they ask and the patient can see that they did", async () => {
  const { patient, doctor, visit } = await treatment(clinic);
  ok(await patient.get(`/visits/${visit.id}`));
  const admin = await clinic.as('admin');
  const bothWays = async (filter) =>
    JSON.stringify(await admin.all(`/audit?${filter}`)) + (await admin.get(`/audit.csv?${filter}`)).text;

  const ofDoctor = await bothWays(`actorId=${doctor.id}`);
  const ofPatient = await bothWays(`subjectId=${patient.id}`);
  for (const clue of [patient.id, patient.user.lastName, visit.id, 'Poufna']) expect(ofDoctor).not.toContain(clue);
  for (const clue of [doctor.id, visit.id, 'note.written']) expect(ofPatient).not.toContain(clue);
  expect(ofPatient).toContain('visit.read');

  const [entry] = await admin.all(`/audit?actorId=${doctor.id}&action=note.written`);
  expect(entry.subjectHidden).toBe(true);
  expect(ok(await admin.post(`/audit/${entry.id}/reveal`)).subject.id).toBe(patient.id);
  expect((await patient.all('/me/access-log'))[0]).toMatchObject({
    action: 'audit.patient_revealed',
    actor: { role: 'admin' },
  });
});

test('while entries cannot be stored, no record is returned and no change is made', async () => {
  const clinic = await ownClinic();
  const { patient, doctor, visit } = await treatment(clinic);
  const rename = (from, to) => clinic.db.schema.alterTable('audit_entries').renameColumn(from, to).execute();

  await rename('detail', 'out_of_reach');
  const read = await patient.get(`/visits/${visit.id}/note`);
  const write = await doctor.put(`/visits/${visit.id}/note`, { text: 'Zmiana', baseVersion: 1, reason: 'Próba' });
  await rename('out_of_reach', 'detail');

  expect(tally([read, write])).toEqual({ '500 internal_error': 2 });
  expect(read.text).not.toMatch(/Poufna|audit_entries/);
  expect(ok(await patient.get(`/visits/${visit.id}/note`))).toMatchObject({ text: 'Poufna treść', version: 1 });
});

test('each of many reads at once has its own entry', async () => {
  const { patient, visit } = await treatment(clinic);
  await Promise.all(Array.from({ length: 40 }, () => patient.get(`/visits/${visit.id}/note`)));
  expect((await patient.all('/me/access-log')).filter(({ action }) => action === 'note.read')).toHaveLength(40);
});

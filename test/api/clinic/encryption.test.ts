import { expect, test } from 'vitest';
import { day } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { upload } from '../../support/clinic/import.ts';
import { addRecords, secrets } from '../../support/clinic/records.ts';
import { searchEverywhere } from '../../support/holding.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
const { doctor, desk, patient, visit, note, totpSecret } = await addRecords(clinic);

test('the database, its journal, the log and a backup hold no note, PESEL or factor secret', async () => {
  ok(await desk.post('/users/search', { q: secrets.pesel }));
  ok(await upload(desk, `Imię,Nazwisko,PESEL\nEwa,Próbna,${secrets.pesel}`));
  ok(await patient.get('/me/export'));
  const holding = await searchEverywhere(clinic);

  for (const secret of [...Object.values(secrets), totpSecret]) expect(holding(secret), secret).toEqual([]);
  // The same search does find what is stored readable, except in the backup.
  expect(holding('ewa@example.com')).toContain(clinic.database.url ? 'rows' : 'clinic.sqlite-wal');
  expect(holding('ewa@example.com')).not.toContain('backup');
});

test("a PESEL moved to another patient's row does not open", async () => {
  const other = await clinic.as('patient');
  const { pesel } = await clinic.db.selectFrom('users').select('pesel').where('id', '=', patient.id).executeTakeFirst();
  await clinic.db.updateTable('users').set({ pesel }).where('id', '=', other.id).execute();

  expect((await other.get(`/users/${other.id}`)).outcome).toBe('500 internal_error');
});

test('a note does not open in another visit, whether its text or its whole row is moved', async () => {
  const other = await clinic.as('patient');
  const otherVisit = await clinic.visit(other, doctor, { startsIn: -2 * day });
  const otherNote = `/visits/${otherVisit.id}/note`;
  ok(await doctor.put(otherNote, { text: 'Zdrowy', baseVersion: 0 }));
  const notes = clinic.db.updateTable('notes');
  const latest = clinic.db.selectFrom('notes').selectAll().where('visitId', '=', visit.id).where('version', '=', 2);
  const { id, content } = await latest.executeTakeFirst();
  expect(ok(await patient.get(note)).text).toBe(secrets.note);

  await notes.set({ content }).where('visitId', '=', otherVisit.id).execute();
  expect((await other.get(otherNote)).outcome).toBe('500 internal_error');

  await notes.set({ visitId: otherVisit.id }).where('id', '=', id).execute();
  await clinic.db.updateTable('visits').set({ noteVersion: 2 }).where('id', '=', otherVisit.id).execute();
  expect((await other.get(otherNote)).outcome).toBe('500 internal_error');
});

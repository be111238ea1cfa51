import { expect, test } from 'vitest';
import { openRelease } from '../releases/open.ts';
import { commandSettings } from '../releases/time.ts';
import { ok } from '../support/client.ts';
import { runCommand } from '../support/command.ts';

test('a clinic of the first release moves onto MySQL by backup, and there a patient books and moves a visit', async () => {
  const { clinic, people } = await openRelease('9dd51e8', 'backup');
  expect(clinic.services.config.databaseServer).toMatchObject({ user: clinic.database.name });

  const restores = clinic.db.selectFrom('audit_entries').select('id').where('action', '=', 'backup.restored');
  expect(await restores.execute()).toHaveLength(1);

  const patient = await clinic.visitor().signIn(people.patient);
  const slots = await patient.all(`/slots?doctorId=${people.doctor.id}`);
  const [first, second] = slots.slice(-2);
  const booked = ok(await patient.post('/visits', { slotId: first.id }));
  expect(booked.start).toBe(first.start);
  const moved = ok(await patient.post(`/visits/${booked.id}/move`, { slotId: second.id }));

  expect(moved.start).toBe(second.start);
  expect(ok(await patient.get(`/visits/${moved.id}`))).toMatchObject({ start: second.start, end: second.end });
  const free = await patient.all(`/slots?doctorId=${people.doctor.id}`);
  expect(free.map(({ id }) => id)).toEqual(slots.slice(0, -1).map(({ id }) => id));
  expect(await runCommand(['audit', 'verify'], commandSettings(clinic))).toMatchObject({ code: 0 });
});

import { expect, test } from 'vitest';
import { ok, tally } from '../support/client.ts';
import { sharedClinic } from '../support/vitest.ts';

const clinic = await sharedClinic();

test('50 patients taking one slot at once produce one visit', async () => {
  const slot = await clinic.slot(await clinic.person('doctor'));
  const patients = await Promise.all(Array.from({ length: 50 }, () => clinic.as('patient')));

  const answers = await Promise.all(patients.map((patient) => patient.post('/visits', { slotId: slot.id })));

  expect(tally(answers)).toEqual({ 201: 1, '409 slot_taken': 49 });
  const calendars = await Promise.all(
    patients.map(async (patient) => ok(await patient.get(`/users/${patient.id}/calendar`))),
  );
  expect(calendars.flatMap(({ items }) => items)).toHaveLength(1);
});

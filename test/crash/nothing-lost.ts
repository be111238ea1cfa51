import { expect } from 'vitest';
import { noteContent } from '../../src/server/clinic/notes/tables.ts';
import { verifyTrail } from '../../src/server/security/audit/verify.ts';

const sorted = (rows, describe) => rows.map(describe).sort();
const missingFrom = (stored, acknowledged, describe) => {
  const present = new Set(stored.map(describe));
  return acknowledged.filter((write) => !present.has(describe(write)));
};

/** Every acknowledged write is stored, and a write that got no answer happened either whole or not at all. */
export async function expectNothingLost({ clinic, pastVisits }, traffic, settings = {}) {
  await clinic.restart(settings);
  const { db, keys } = clinic.services;
  const all = (table) => db.selectFrom(table).selectAll();
  const audited = (action) => all('audit_entries').where('action', '=', action).execute();
  const visits = await all('visits').execute();
  const notes = (await all('notes').execute()).map((row) => ({
    ...row,
    ...JSON.parse(keys.decrypt(noteContent, row, row.content)),
  }));

  expect(missingFrom(visits, traffic.bookings, ({ id, slotId, patientId }) => id + slotId + patientId)).toEqual([]);
  expect(missingFrom(notes, traffic.notes, ({ visitId, version, text }) => visitId + version + text)).toEqual([]);

  const bookedSlots = await all('slots').where('state', '=', 'booked').execute();
  expect(sorted(visits, ({ slotId }) => slotId)).toEqual(sorted(bookedSlots, ({ id }) => id));

  const bookedByRequest = visits.filter((visit) => !pastVisits.some(({ id }) => id === visit.id));
  expect(sorted(await audited('visit.booked'), ({ resourceId }) => resourceId)).toEqual(
    sorted(bookedByRequest, ({ id }) => id),
  );
  expect(sorted(await audited('note.written'), ({ resourceId, detail }) => `${resourceId} ${detail}`)).toEqual(
    sorted(notes, ({ visitId, version }) => `${visitId} version ${version}`),
  );

  await clinic.runJobs('seal audit trail');
  const { fault, unsealed } = await verifyTrail(db, keys);
  expect({ fault, unsealed }).toEqual({ fault: undefined, unsealed: 0 });
}

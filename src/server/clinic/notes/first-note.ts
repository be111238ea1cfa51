import type { Platform } from '../../platform/platform.ts';

/** When the first note was written that this account opens, as its patient or its doctor. */
export async function firstNoteOf({ db }: Platform, id: string) {
  const times = [];
  for (const party of ['patientId', 'doctorId'] as const) {
    const notes = db.selectFrom('visits').innerJoin('notes', 'notes.visitId', 'visits.id').where(party, '=', id);
    const first = await notes.select('writtenAt').orderBy('startsAt').limit(1).executeTakeFirst();
    if (first) times.push(first.writtenAt);
  }
  return times.length ? Math.min(...times) : undefined;
}

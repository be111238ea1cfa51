import type { Services } from '../../security/services.ts';
import type { StoredVisit } from '../feature.ts';
import { overlap } from '../hours/spans.ts';
import { holdsFor } from '../slots/holds.ts';
import type { Hold } from '../slots/tables.ts';
import { releaseOffer, removeEntry } from './releasing.ts';
import { entriesOf, overwriteEntry, waitsFor } from './store.ts';
import type { Entry } from './tables.ts';

/** Someone who books what they were waiting for goes on waiting, but only for an earlier time. */
async function entryAnsweredBy({ db, clock }: Services, entries: Entry[], visit: StoredVisit) {
  if (visit.revision > 0 || visit.startsAt <= clock()) return undefined;
  const doctor = await db
    .selectFrom('users')
    .select(['id', 'specialty'])
    .where('id', '=', visit.doctorId)
    .executeTakeFirstOrThrow();
  return entries.find(
    (entry) => !entry.visitId && waitsFor(entry, doctor) && (entry.typeId ?? visit.typeId) === visit.typeId,
  );
}

/** Keeps a patient's places and offers true to a visit that has been booked, moved or cancelled. */
export async function followVisit(services: Services, visit: StoredVisit, taken?: Hold, formerDoctorId?: string) {
  const { db, clock } = services;
  if (taken) await removeEntry(services, taken.id);
  const entries = await entriesOf({ db, now: clock() }, visit.patientId);
  if (entries.length === 0) return;
  const forIt = entries.filter(({ visitId }) => visitId === visit.id);
  if (visit.status === 'cancelled') {
    for (const { id } of forIt) await removeEntry(services, id);
    return;
  }

  const answered = await entryAnsweredBy(services, entries, visit);
  const changed = answered ? [answered] : forIt;
  for (const entry of changed) {
    // An earlier time must not take the visit back to a doctor whom it has left.
    const doctorId = entry.doctorId === formerDoctorId ? visit.doctorId : entry.doctorId;
    await overwriteEntry(db, entry.id, { doctorId, visitId: visit.id, typeId: visit.typeId, until: visit.startsAt });
  }
  // A time that still suits comes straight back, as an offer on the new terms.
  for (const offer of await holdsFor(db, visit.patientId).execute())
    if (overlap(offer, visit) || changed.some(({ id }) => id === offer.id)) await releaseOffer(services, offer);
}

import { createHash } from 'node:crypto';
import { day } from '../../platform/clock.ts';
import type { Call, SignedInCall } from '../../security/access/call.ts';
import { doctorsInOffice } from '../doctors/store.ts';
import { visitsWithPeople } from '../visits/store.ts';

/** Coming visits whose doctor will not be there. */
export const displacedVisits = ({ db, now }: Pick<Call, 'db' | 'now'>) =>
  visitsWithPeople(db)
    .innerJoin('slots', 'slots.id', 'visits.slotId')
    .select(['withdrawnBy', 'patient.phone'])
    .where('slots.state', '=', 'booked')
    .where('slots.startsAt', '>', now)
    .where((row) =>
      row.or([
        row('withdrawnBy', 'in', ['leave', 'closure', 'hours']),
        // Asked of the slot, so that its index settles it and only the displaced visits are fetched.
        row('slots.doctorId', 'not in', doctorsInOffice(db).clearSelect().select('id')),
      ]),
    );

export async function countRebookings(call: Call, doctorId?: string) {
  const visits = doctorId ? displacedVisits(call).where('slots.doctorId', '=', doctorId) : displacedVisits(call);
  return (await visits.clearSelect().select(call.db.fn.countAll<number>().as('count')).executeTakeFirstOrThrow()).count;
}

/** Lets a doctor's page watch for arrivals without reading, and so without logging, anybody's data. */
export async function pulseOf({ db, actor, now }: SignedInCall) {
  const visits = await db
    .selectFrom('visits')
    .select(['id', 'revision', 'noteVersion', 'startsAt'])
    .where('doctorId', '=', actor.id)
    .where('startsAt', '>', now - day)
    .where('startsAt', '<', now + 7 * day)
    .orderBy('startsAt')
    .orderBy('id')
    .execute();
  // A visit that starts gains actions, which is a change too.
  const states = visits.map(({ id, revision, noteVersion, startsAt }) => [id, revision, noteVersion, startsAt <= now]);
  return createHash('sha256').update(JSON.stringify(states)).digest('base64url');
}

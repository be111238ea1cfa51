import type { Call } from '../../security/rules/call.ts';
import { doctorsInOffice } from '../doctors/store.ts';
import { visitsWithPeople } from './store.ts';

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

export async function countRebookings(call: Call, doctorId?: string | null) {
  const visits = doctorId ? displacedVisits(call).where('slots.doctorId', '=', doctorId) : displacedVisits(call);
  return (await visits.clearSelect().select(call.db.fn.countAll<number>().as('count')).executeTakeFirstOrThrow()).count;
}

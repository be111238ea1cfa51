import type { SignedInCall } from '../../security/rules/call.ts';
import { allows } from '../../security/rules/rule.ts';
import { dropVisit } from '../visits/booking.ts';
import { tellOfVisits } from '../visits/messages.ts';
import { visitPolicy } from '../visits/policy.ts';
import { type VisitRow, visibleVisits } from '../visits/store.ts';

/** A later visit that the caller could not cancel by itself stays. */
export async function cancelRest(call: SignedInCall, first: VisitRow) {
  const cancelled = [await dropVisit(call, first)];
  const later = await visibleVisits(call)
    .where('patientId', '=', first.patientId)
    .where('seriesId', '=', first.seriesId)
    .where('startsAt', '>', first.startsAt)
    .orderBy('startsAt')
    .execute();
  for (const visit of later) if (allows(visitPolicy.cancel, call, visit)) cancelled.push(await dropVisit(call, visit));
  await tellOfVisits(call, cancelled, cancelled.length > 1 ? 'seriesCancelled' : 'cancelled', call.actor.role);
  return cancelled;
}

import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { day } from '../../platform/clock.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { earliestArrival } from '../visits/policy.ts';
import { yetToHappen } from '../visits/progress.ts';
import { visibleVisits } from '../visits/store.ts';

/** A visit that nobody marked counts too, as the patient may well have come. One that was displaced counts if they did. */
export const visitsWithoutNote = (call: SignedInCall) =>
  visibleVisits(call)
    .where('startsAt', '>', call.now - clinicLimits.daysOfMissingNotes * day)
    .where('startsAt', '<=', call.now + earliestArrival)
    .where('noteVersion', '=', 0)
    .where('status', 'in', ['booked', 'arrived'])
    .where((visit) => visit('displacedBy', 'is', null).or('status', '=', 'arrived'))
    .where((visit) => visit.or([visit('finishedAt', 'is not', null), visit.not(yetToHappen(call)(visit))]));

import type { ExpressionBuilder } from 'kysely';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { day } from '../../platform/clock.ts';
import { countOf } from '../../platform/db/paging.ts';
import type { Tables } from '../../platform/db/tables.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { earliestArrival } from '../visits/policy.ts';
import { yetToHappen } from '../visits/progress.ts';
import { visibleVisits } from '../visits/store.ts';

/** A visit that nobody marked counts too, as the patient may well have come. One that was displaced counts if they did. */
const lacksNote = (call: SignedInCall) => (visit: ExpressionBuilder<Tables, 'visits'>) =>
  visit.and([
    visit('startsAt', '>', call.now - clinicLimits.daysOfMissingNotes * day),
    visit('startsAt', '<=', call.now + earliestArrival),
    visit('noteVersion', '=', 0).or('noteVersion', '=', visit.ref('retractedVersion')),
    visit('status', '=', 'arrived').or(visit('status', '=', 'booked').and('displacedBy', 'is', null)),
    visit('finishedAt', 'is not', null).or(visit.not(yetToHappen(call)(visit))),
  ]);

export const visitsWithoutNote = (call: SignedInCall) => visibleVisits(call).where(lacksNote(call));

/** The menu asks on every screen, so this looks up no people. */
export const countMissingNotes = (call: SignedInCall) =>
  countOf(call.db.selectFrom('visits').where('doctorId', '=', call.actor.id).where(lacksNote(call)));

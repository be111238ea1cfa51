import { hour, minute } from '../../platform/clock.ts';
import { allOf, anyOf, condition } from '../../security/rules/rule.ts';
import { itsBooker, itsDoctor, notCancelled, notYetHistory } from '../visits/policy.ts';
import { hasHappened, type Moment } from '../visits/progress.ts';
import type { VisitRow } from '../visits/store.ts';
import type { Sides } from './seats.ts';

/** `held` is the seat that the caller names, if this session has it. */
export type CallOfVisit = VisitRow & Sides & { held?: Sides['mine'] };

export const opensAt = ({ startsAt }: VisitRow) => startsAt - 15 * minute;

export function stageOf(visit: VisitRow, moment: Moment): 'early' | 'open' | 'over' {
  if (visit.status === 'cancelled' || hasHappened(visit, moment)) return 'over';
  return moment.now < opensAt(visit) ? 'early' : 'open';
}

const byVideo = condition<VisitRow>('by video', ({ mode }) => mode === 'video', 'wrong_status');
// An account that awaits a second person may join: the doctor, who is told of that, is the second person.
const party = allOf<VisitRow>(anyOf(itsBooker, itsDoctor), byVideo);

const isUnderWay = ({ held, theirs }: CallOfVisit) => Boolean(held && theirs && (held.admitted || theirs.admitted));

const isOpen = condition<CallOfVisit>(
  'from 15 minutes before it until it has happened',
  // Saving the note after the visit's end must not cut off the goodbye.
  (visit, moment) =>
    stageOf(visit, moment) === 'open' ||
    (isUnderWay(visit) && moment.now >= opensAt(visit) && moment.now < visit.endsAt + 4 * hour),
  'call_not_open',
);
const seated = condition<CallOfVisit>('while on the call', ({ held }) => held !== undefined, 'seat_lost');
const join = allOf<CallOfVisit>(party, notCancelled, isOpen);

export const callPolicy = {
  see: allOf(anyOf(allOf(itsBooker, notYetHistory), itsDoctor), byVideo),
  test: allOf<VisitRow>(
    party,
    condition('until it has happened', (visit, moment) => stageOf(visit, moment) !== 'over', 'call_not_open'),
  ),
  join,
  takePart: allOf<CallOfVisit>(join, seated),
  leave: allOf<CallOfVisit>(party, seated),
  admit: allOf<CallOfVisit>(itsDoctor, join, seated),
};

import type { VisitStatus } from '../../../contract/clinic/visits.ts';
import { hour } from '../../platform/clock.ts';
import { isActive } from '../../security/accounts/policy.ts';
import { themselves } from '../../security/rules/common-rules.ts';
import { allOf, anyOf, condition, ifVisible } from '../../security/rules/rule.ts';
import { actsFor, actsForThem } from '../people/acts-for.ts';
import { doctor, isPatient, staff } from '../people/rules.ts';
import { type SeenAccount, theirDoctor } from './care.ts';
import type { VisitRow } from './store.ts';

type Parties = Pick<VisitRow, 'patientId' | 'doctorId'>;

const itsPatient = actsFor<Parties>(({ patientId }) => patientId);
const itsDoctor = allOf(
  doctor,
  condition<Parties>('their own', (visit, { actor }) => visit.doctorId === actor.id),
);

const notCancelled = condition<VisitRow>(
  'unless cancelled',
  (visit) => visit.status !== 'cancelled',
  'visit_cancelled',
);
const started = condition<VisitRow>(
  'once it has started',
  (visit, { now }) => visit.startsAt <= now,
  'visit_not_started',
);
const notStarted = condition<VisitRow>('before it starts', (visit, { now }) => visit.startsAt > now, 'visit_started');
const notEnded = condition<VisitRow>('until it has ended', (visit, { now }) => visit.endsAt > now);
const soon = condition<VisitRow>(
  'from 12 hours before it',
  (visit, { now }) => visit.startsAt - now <= 12 * hour,
  'visit_not_today',
);
const beforeCutoff = condition<VisitRow>(
  'before the cutoff',
  (visit, { now, config }) => visit.startsAt - now >= config.CLINIC_CANCEL_CUTOFF_HOURS * hour,
  'cutoff_passed',
);
const whileMarked = (...statuses: VisitStatus[]) =>
  condition<VisitRow>(
    `while \`${statuses.join('` or `')}\``,
    ({ status }) => statuses.includes(status),
    'wrong_status',
  );

/** With the start that the caller was shown, if they say. */
type ShownVisit = VisitRow & { expectedStart?: number };
const asShown = condition<ShownVisit>(
  'unless moved since it was shown',
  ({ startsAt, expectedStart = startsAt }) => startsAt === expectedStart,
  'changed_meanwhile',
);

const atTheDesk = allOf(staff, notEnded);
const read = anyOf(itsPatient, itsDoctor, atTheDesk);
const change = ifVisible(read, allOf(asShown, notCancelled, notStarted, anyOf(allOf(itsPatient, beforeCutoff), staff)));

type Wish = { patientId: string; slot: { doctorId: string } };
/** The account of the patient, with the slot that they want. */
type Booking = SeenAccount & Wish;
const forThemselves = actsFor<Booking>(({ patientId }) => patientId, 'for themselves');
const notOwnDoctor = condition<Wish>(
  'never with the patient as doctor',
  ({ patientId, slot }) => patientId !== slot.doctorId,
  'forbidden',
);

export const visitPolicy = {
  read,
  book: allOf<Booking>(anyOf<Booking>(forThemselves, allOf(staff, isPatient)), notOwnDoctor, isActive),
  cancel: change,
  move: change,
  moveTo: allOf<VisitRow & Wish>(change, notOwnDoctor),
  markArrival: allOf(atTheDesk, asShown, notCancelled, soon, whileMarked('booked', 'no_show')),
  undoArrival: allOf(atTheDesk, asShown, whileMarked('arrived')),
  markNoShow: allOf(itsDoctor, asShown, notCancelled, started, whileMarked('booked')),
  undoNoShow: allOf(itsDoctor, asShown, whileMarked('no_show')),
  revealDoctor: atTheDesk,
  readNote: anyOf(itsPatient, itsDoctor),
  /** Drafts too. A visit that has started keeps its doctor, so a draft has one possible author. */
  writeNote: allOf(itsDoctor, notCancelled, started),
  readCalendar: anyOf<SeenAccount>(actsForThem, allOf(doctor, themselves), theirDoctor, allOf(staff, isPatient)),
  readHistory: anyOf<SeenAccount>(actsForThem, themselves, theirDoctor),
};

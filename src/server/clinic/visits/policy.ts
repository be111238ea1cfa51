import type { VisitStatus } from '../../../contract/clinic/visits.ts';
import type { ErrorCode } from '../../../contract/errors.ts';
import { hour } from '../../platform/clock.ts';
import { isActive } from '../../security/accounts/policy.ts';
import { confirmed, themselves } from '../../security/rules/common-rules.ts';
import { allOf, anyOf, condition, ifVisible, type Rule } from '../../security/rules/rule.ts';
import { actsFor, actsForThem, booksFor, booksForThem, confirmedFor } from '../people/acts-for.ts';
import { anyPatient, bookingDoctor, doctor, isPatient, staff, unmasking } from '../people/rules.ts';
import { type Opened, readsWholeRecord, type SeenAccount, stillTheirs, theirDoctor } from './care.ts';
import { hasHappened, hasStandingNote, isFinished, isOnCall, isTakenUp, wasEnteredAfterwards } from './progress.ts';
import type { VisitRow } from './store.ts';

export const earliestArrival = 12 * hour;

type Parties = Pick<VisitRow, 'patientId' | 'doctorId'>;

const itsPatient = actsFor<Parties>(({ patientId }) => patientId);
export const itsBooker = booksFor<Parties>(({ patientId }) => patientId);
export const itsDoctor = allOf(
  doctor,
  condition<Parties>('their own', (visit, { actor }) => visit.doctorId === actor.id),
);

export const notCancelled = condition<VisitRow>(
  'unless cancelled',
  (visit) => visit.status !== 'cancelled',
  'visit_cancelled',
);
const started = condition<VisitRow>(
  'once it has started',
  (visit, { now }) => visit.startsAt <= now,
  'visit_not_started',
);
const underWay = condition<VisitRow>(
  'once the patient has arrived or it has started',
  (visit, { now }) => visit.startsAt <= now || visit.status === 'arrived' || isTakenUp(visit),
  'visit_not_started',
);
export const untilHappened = (code: ErrorCode) =>
  condition<VisitRow>('until it has happened', (visit, moment) => !hasHappened(visit, moment), code);
const notOver = untilHappened('visit_started');
const notTakenUp = condition<VisitRow>(
  'until its doctor writes or finishes',
  (visit) => !isTakenUp(visit),
  'visit_started',
);
const notOnCall = condition<VisitRow>('unless on the call', (visit, { now }) => !isOnCall(visit, now), 'visit_started');
const notFinished = condition<VisitRow>('unless finished', (visit) => !isFinished(visit), 'wrong_status');
const finishedWithoutNote = condition<VisitRow>(
  'if finished with no note',
  (visit) => isFinished(visit) && visit.noteVersion === 0,
  'wrong_status',
);
const displaced = condition<VisitRow>('if it needs another time', ({ displacedBy }) => displacedBy !== null);
const notStarted = condition<VisitRow>('before it starts', (visit, { now }) => visit.startsAt > now, 'visit_started');
const enteredAfterwards = condition<VisitRow>('if it was entered after its end', wasEnteredAfterwards, 'wrong_status');
const justEntered = condition<VisitRow>(
  'within an hour of entering it',
  (visit, { now }) => wasEnteredAfterwards(visit) && now - visit.bookedAt <= hour,
);
const inSeries = condition<VisitRow>('if it is part of a series', ({ seriesId }) => seriesId !== null, 'wrong_status');
const asksForReason = condition<VisitRow>(
  'if it has a type or a reason',
  ({ typeId, reason }) => typeId !== null || reason !== null,
  'wrong_status',
);
export const soon = condition<VisitRow>(
  'from 12 hours before it',
  (visit, { now }) => visit.startsAt - now <= earliestArrival,
  'visit_not_today',
);
const beforeCutoff = condition<VisitRow>(
  'before the cutoff',
  (visit, { now, config }) => visit.startsAt - now >= config.CLINIC_CANCEL_CUTOFF_HOURS * hour,
  'cutoff_passed',
);
const filesAreKept = condition<VisitRow>(
  'unless `CLINIC_FILE_QUOTA_MB` is 0',
  (_, { config }) => config.CLINIC_FILE_QUOTA_MB > 0,
  'forbidden',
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

const atTheDesk = allOf(staff, untilHappened('not_found'));
const vouchedFor = confirmedFor<Parties>(({ patientId }) => patientId);
/** Until a second person has confirmed it, an account sees what is booked and nothing that has been. */
export const notYetHistory: Rule<VisitRow> = {
  ...confirmed,
  admits: () => true,
  refusal: (situation, visit) => (hasHappened(visit, situation) ? vouchedFor.refusal(situation, visit) : undefined),
};
const read = anyOf(allOf(itsBooker, notYetHistory), itsDoctor, readsWholeRecord, atTheDesk);
const itsBookingDoctor = allOf(itsDoctor, bookingDoctor);
const inTime = anyOf(allOf(displaced, whileMarked('booked'), notOver), allOf(notStarted, notOnCall, beforeCutoff));
const changers = anyOf(allOf(itsBooker, inTime), allOf(itsBookingDoctor, notOver), staff);
const change = ifVisible(read, allOf(asShown, notCancelled, notTakenUp, changers));
const greeters = anyOf(atTheDesk, allOf(itsBookingDoctor, notOver));
const finish = allOf(itsDoctor, asShown, notCancelled, underWay);

type Wish = { patientId: string; slot: { doctorId: string } };
/** The account of the patient, with the slot or doctor that they want. */
type Booking = SeenAccount & Wish;
const forThemselves = booksFor<Booking>(({ patientId }) => patientId, 'for themselves or a dependant');
const notOwnDoctor = condition<Wish>(
  'never with the patient as doctor',
  ({ patientId, slot }) => patientId !== slot.doctorId,
  'forbidden',
);
const theirSlot = condition<Wish>(
  'in their own calendar',
  ({ slot }, { actor }) => slot.doctorId === actor.id,
  'forbidden',
);
const inOwnCalendar = anyOf(anyPatient, allOf(doctor, theirSlot), staff);
const forOthers = allOf<Booking>(anyOf(allOf(bookingDoctor, theirDoctor, stillTheirs), staff), isPatient);
const bookedBy = (who: Rule<Booking>) => allOf<Booking>(who, inOwnCalendar, notOwnDoctor, isActive);

export const visitPolicy = {
  read,
  book: bookedBy(anyOf(forThemselves, forOthers)),
  enter: bookedBy(forOthers),
  bookFollowUp: allOf(itsBookingDoctor, notCancelled),
  withdraw: allOf(anyOf(itsDoctor, allOf(staff, justEntered)), enteredAfterwards, notCancelled, notTakenUp),
  cancel: change,
  cancelRest: allOf(change, inSeries),
  move: change,
  moveTo: allOf<VisitRow & Wish>(change, inOwnCalendar, notOwnDoctor),
  markArrival: allOf(greeters, asShown, notCancelled, soon, whileMarked('booked', 'no_show')),
  undoArrival: allOf(greeters, asShown, whileMarked('arrived'), notTakenUp, notOnCall),
  markNoShow: allOf(anyOf(itsDoctor, atTheDesk), asShown, notCancelled, started, whileMarked('booked'), notFinished),
  undoNoShow: allOf(anyOf(itsDoctor, atTheDesk), asShown, whileMarked('no_show')),
  finish: allOf(finish, notFinished),
  /** Finishing twice changes nothing, so the route allows what the `actions` do not offer. */
  finishAgain: finish,
  undoFinish: allOf(itsDoctor, asShown, finishedWithoutNote),
  editReason: allOf(itsPatient, notCancelled, notTakenUp, notOver, asksForReason),
  revealDoctor: allOf(atTheDesk, unmasking),
  markTold: allOf(atTheDesk, asShown, displaced),
  readNote: anyOf<Parties & Opened>(itsPatient, itsDoctor, readsWholeRecord),
  /** Retracted versions too. */
  readWholeNote: itsDoctor,
  retractNote: allOf(itsDoctor, condition<VisitRow>('if it has a note that stands', hasStandingNote, 'wrong_status')),
  attachFile: allOf(anyOf(itsPatient, itsDoctor, atTheDesk), filesAreKept, notCancelled),
  /** Drafts too. A visit with a draft keeps its doctor, so a draft has one possible author. */
  writeNote: allOf(itsDoctor, notCancelled, underWay),
  readCalendar: anyOf<SeenAccount>(
    booksForThem,
    allOf(doctor, themselves),
    theirDoctor,
    readsWholeRecord,
    allOf(staff, isPatient),
  ),
  readHistory: anyOf<SeenAccount>(actsForThem, allOf(themselves, confirmed), theirDoctor, readsWholeRecord),
};

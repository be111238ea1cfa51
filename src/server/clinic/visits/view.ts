import { type Visit, visitActions } from '../../../contract/clinic/visits.ts';
import { instant } from '../../platform/clock.ts';
import type { Platform } from '../../platform/platform.ts';
import { actionsOn, allows, type Situation } from '../../security/rules/rule.ts';
import { doctorOf } from '../doctors/store.ts';
import { isMasked } from '../people/rules.ts';
import { visitPolicy } from './policy.ts';
import { hasHappened, hasStandingNote, isFinished, isOnCall, type Moment } from './progress.ts';
import { isRemote, type VisitRow } from './store.ts';
import { openReason } from './writing.ts';

function progressOf(visit: VisitRow, moment: Moment) {
  const finished = isFinished(visit);
  return {
    arrivedAt: visit.arrivedAt === null ? undefined : instant(visit.arrivedAt),
    withDoctor: (visit.status === 'arrived' && visit.drafting === 1 && !finished) || undefined,
    onCall: isOnCall(visit, moment.now) || undefined,
    finishedAt: finished ? instant(visit.finishedAt ?? visit.endsAt) : undefined,
    needsRebooking:
      (visit.displacedBy !== null && visit.status !== 'no_show' && !hasHappened(visit, moment)) || undefined,
    confirmed: (visit.confirmedAt !== null && visit.status === 'booked') || undefined,
    patientInactive: (!visit.patientActive && visit.status === 'booked') || undefined,
  };
}

const tellingDetailsOf = (visit: VisitRow) => ({
  doctor: doctorOf(visit),
  room: isRemote(visit) ? undefined : (visit.room ?? undefined),
  type: visit.typeId && visit.typeName ? { id: visit.typeId, name: visit.typeName } : undefined,
});

function noteOf(call: Situation, visit: VisitRow) {
  const noteRetracted =
    visit.noteVersion > 0 && !hasStandingNote(visit) && allows(visitPolicy.readWholeNote, call, visit);
  const hasFiles =
    visit.standingFiles !== null && (visit.standingFiles > 0 || allows(visitPolicy.readWholeNote, call, visit));
  return {
    hasNote: hasStandingNote(visit),
    noteRetracted: noteRetracted || undefined,
    hasFiles: hasFiles || undefined,
  };
}

export function visitView(call: Situation & Pick<Platform, 'keys'>, visit: VisitRow, { revealed = false } = {}): Visit {
  const masked = isMasked(call) && !revealed;
  const actions = actionsOn(visitActions, visitPolicy, call, visit).filter(
    (action) => masked || action !== 'revealDoctor',
  );
  return {
    id: visit.id,
    reference: visit.reference,
    start: instant(visit.startsAt),
    end: instant(visit.endsAt),
    status: visit.status,
    patient: { id: visit.patientId, firstName: visit.patientFirstName, lastName: visit.patientLastName },
    mode: visit.mode ?? undefined,
    seriesId: visit.seriesId ?? undefined,
    ...progressOf(visit, call),
    ...(!masked && tellingDetailsOf(visit)),
    ...(actions.includes('readNote') && { ...noteOf(call, visit), reason: openReason(call, visit) }),
    // Not among the actions, whose list for a plain coming visit released clients know in full.
    takesFiles: allows(visitPolicy.attachFile, call, visit) || undefined,
    actions,
  };
}

/** For the audit entries of a list. */
export const patientsIn = (visits: Visit[]) => visits.map(({ patient }) => patient.id);

/** The same, with an entry for each item. */
export const eachOf = (items: { id: string; patient?: { id: string } }[]) =>
  items.flatMap(({ id, patient }) => (patient ? { subjectId: patient.id, resourceId: id } : []));

import { type Visit, visitActions } from '../../../contract/clinic/visits.ts';
import { instant } from '../../platform/clock.ts';
import { actionsOn, type Situation } from '../../security/rules/rule.ts';
import { doctorOf } from '../doctors/store.ts';
import { visitPolicy } from './policy.ts';
import type { VisitRow } from './store.ts';

/** A doctor's name, specialty or room can give away an illness, so reception sees them only when it has asked. */
export function visitView(situation: Situation, visit: VisitRow, { revealed = false } = {}): Visit {
  const masked = situation.actor.role === 'staff' && situation.config.CLINIC_MASK_DOCTOR && !revealed;
  const actions = actionsOn(visitActions, visitPolicy, situation, visit).filter(
    (action) => masked || action !== 'revealDoctor',
  );
  return {
    id: visit.id,
    reference: visit.reference,
    start: instant(visit.startsAt),
    end: instant(visit.endsAt),
    status: visit.status,
    patient: { id: visit.patientId, firstName: visit.patientFirstName, lastName: visit.patientLastName },
    ...(!masked && { doctor: doctorOf(visit), room: visit.room ?? undefined }),
    hasNote: actions.includes('readNote') ? visit.noteVersion > 0 : undefined,
    actions,
  };
}

/** For the audit entries of a list. */
export const patientsIn = (visits: Visit[]) => visits.map(({ patient }) => patient.id);

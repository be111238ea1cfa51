import type { Booking } from '../../../contract/clinic/visits.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { isMasked } from '../people/rules.ts';
import type { NeedOfVisit } from '../slots/search.ts';
import { findSlot } from '../slots/store.ts';
import { typeIn } from '../visit-types/store.ts';
import { findSeenAccount } from './care.ts';
import { needToMove } from './placing.ts';
import { visibleVisit } from './store.ts';

/** A patient who names nobody asks for themselves. */
export function patientNamed({ actor }: SignedInCall, patientId: string | undefined) {
  if (!patientId && actor.role !== 'patient') throw invalidField('patientId', 'required');
  return patientId ?? actor.id;
}

/** The steps that the routes which book a slot share. */
export const patientAndSlot = {
  async load(call: SignedInCall & { body: Booking }) {
    const patient = await findSeenAccount(call, patientNamed(call, call.body.patientId));
    const slot = await findSlot(call.db, call.body.slotId);
    return patient && slot && { ...patient, patientId: patient.id, slot };
  },
  about: (patient: { id: string }) => patient.id,
};

export const needOfVisit: NeedOfVisit = async (call, visitId) => {
  const visit = await visibleVisit(call, visitId);
  if (!visit) throw new ApiError('not_found');
  const need = needToMove(visit);
  // Who gives its type, or beside which slots it lies, would tell reception what it has not asked for.
  if (isMasked(call)) return { ...need, replaces: [] };
  const type = await typeIn(call.db, visit);
  return { ...need, doctorIds: type && [...new Set([visit.doctorId, ...type.doctorIds])] };
};

import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import type { Role } from '../../../contract/domain/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Services } from '../../security/services.ts';
import type { StoredVisit } from '../feature.ts';
import { dayAround } from '../hours/local-time.ts';
import { covers } from '../hours/spans.ts';
import { settleSlots, withBuffer } from '../slots/claims.ts';
import { minutesIn, needOf } from '../slots/diary.ts';
import { freeTime } from '../slots/freeing.ts';
import { dropHold, holdAt } from '../slots/holds.ts';
import type { Hold, StoredSlot } from '../slots/tables.ts';
import { assertGiven, typeIn } from '../visit-types/store.ts';
import { tellOfVisit } from './messages.ts';
import { lockCalendars, needToMove, placeAt, typeColumns } from './placing.ts';
import { isTakenUp } from './progress.ts';
import { voidReplyLinks } from './reply-links.ts';
import { findVisit } from './store.ts';
import { type Changes, insertVisit, notDisplaced, sealReason, updateVisit } from './writing.ts';

export interface Details {
  type?: VisitType;
  reason?: string;
  seriesId?: string;
}

/** Brings the slots and the followers in line with a visit that has taken its time. */
export async function claimTime(services: Services, visit: StoredVisit, taken?: Hold, formerDoctorId?: string) {
  const held = taken && (await dropHold(services.db, taken));
  await settleSlots(services.db, visit.doctorId, withBuffer(visit));
  await services.domain.calendar.visitChanged(services, visit, taken, formerDoctorId);
  if (held && !covers(withBuffer(visit), held)) await freeTime(services, visit.doctorId, held, visit.patientId);
}

/** A doctor cannot take an offer for someone, as only the patient and reception see it. */
async function lockAndFindOffer(services: Services, slot: StoredSlot, patientId: string, by: Role, ...more: string[]) {
  await lockCalendars(services.db, patientId, slot.doctorId, ...more);
  return by === 'doctor' ? undefined : holdAt(services, slot.id, patientId);
}

/** Sends no message. Call it under `lockCalendars`. */
export async function addVisit(
  services: Services,
  slot: StoredSlot,
  patientId: string,
  by: Role,
  { type, reason, seriesId, offer }: Details & { offer?: Hold },
) {
  assertGiven(type, slot.doctorId);
  const place = await placeAt(services, slot, { patientId, by, need: { ...needOf(type), replaces: [offer?.id] } });
  const columns = { ...place, ...typeColumns(type), patientId, seriesId, status: 'booked' } as const;
  const visit = await insertVisit(services, columns, reason);
  await claimTime(services, visit, offer);
  return visit;
}

/** What was offered can be taken, whatever has become of the type since. */
export async function typeAsOffered(db: Db, offer: Hold | undefined) {
  const type = await typeIn(db, offer);
  if (!offer || !type) return undefined;
  return { ...type, minutes: minutesIn(offer), bufferMinutes: offer.bufferMinutes, doctorIds: [offer.doctorId] };
}

/** Only the patient replaces a reason, as whoever else books cannot read the one that is there. */
const withReason = (services: Services, visit: StoredVisit, by: Role, reason = '') =>
  reason.trim() && (by === 'patient' || !visit.reason) ? { reason: sealReason(services, visit.id, reason) } : {};

/** Where the slot is held as an earlier time for one of the patient's visits, that visit moves. */
export async function bookVisit(
  services: Services,
  slot: StoredSlot,
  patientId: string,
  by: Role,
  details: Details = {},
) {
  const { db } = services;
  const offer = await lockAndFindOffer(services, slot, patientId, by);
  const later = offer?.insteadOf && (await findVisit(db, offer.insteadOf));
  if (later && isTakenUp(later)) throw new ApiError('visit_started');
  if (later) return moveVisit(services, later, slot, by, withReason(services, later, by, details.reason));
  const type = details.type && details.type.id !== offer?.typeId ? details.type : await typeAsOffered(db, offer);
  const visit = await addVisit(services, slot, patientId, by, { ...details, type, offer });
  if (visit.startsAt > services.clock()) await tellOfVisit(services, visit, 'booked', by);
  return visit;
}

export async function moveVisit(
  services: Services,
  visit: StoredVisit,
  slot: StoredSlot,
  by: Role,
  also: Changes = {},
) {
  const { db, clock, config } = services;
  const { patientId } = visit;
  const offer = await lockAndFindOffer(services, slot, patientId, by, visit.doctorId);
  const need = { ...needToMove(visit), replaces: [visit.id, offer?.id] };
  const place = await placeAt(services, slot, { patientId, by, need, moving: visit });
  // Last, as who gives its type is masked: any other refusal must not give that away for free.
  if (slot.doctorId !== visit.doctorId) assertGiven(await typeIn(db, visit), slot.doctorId);
  // Someone who is sent on to another doctor or hour is still in the waiting room.
  const today = dayAround(clock(), config.CLINIC_TIME_ZONE);
  const stillHere = visit.status === 'arrived' && place.startsAt < today.endsAt;
  const attendance = stillHere ? {} : ({ status: 'booked', arrivedAt: null } as const);
  const moved = await updateVisit(db, visit, { ...place, ...attendance, ...notDisplaced, confirmedAt: null, ...also });
  await voidReplyLinks(db, visit.id);
  await claimTime(services, moved, offer, visit.doctorId);
  await freeTime(services, visit.doctorId, withBuffer(visit), patientId);
  await tellOfVisit(services, moved, 'moved', by);
  return moved;
}

/** Sends no message. */
export async function dropVisit(services: Services, visit: StoredVisit) {
  const { db, domain } = services;
  await lockCalendars(db, visit.patientId, visit.doctorId);
  const cancelled = await updateVisit(db, visit, {
    status: 'cancelled',
    slotId: null,
    remindAt: null,
    ...notDisplaced,
  });
  await domain.calendar.visitChanged(services, cancelled);
  await freeTime(services, visit.doctorId, withBuffer(visit), visit.patientId);
  return cancelled;
}

export async function cancelVisit(services: Services, visit: StoredVisit, by: Role) {
  const cancelled = await dropVisit(services, visit);
  await tellOfVisit(services, cancelled, 'cancelled', by);
  return cancelled;
}

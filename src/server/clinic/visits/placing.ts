import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import type { Role } from '../../../contract/domain/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import { day } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import type { StoredVisit } from '../feature.ts';
import { dayAround } from '../hours/local-time.ts';
import type { Span } from '../hours/spans.ts';
import { slotsLock } from '../hours/store.ts';
import { fitAt, minutesIn, type Need } from '../slots/diary.ts';
import { longestSlot } from '../slots/store.ts';
import type { StoredSlot } from '../slots/tables.ts';

// Whether a visit may take a time. Nothing here writes, so a refusal leaves the transaction usable.

/** Until the transaction ends, nobody else can take or free time of this patient or these doctors. */
export const lockCalendars = (db: Db, patientId: string, ...doctorIds: string[]) =>
  lock(db, `visits of ${patientId}`, ...doctorIds.map(slotsLock));

/** A visit with a type keeps its length when it moves. Any other takes the length of its new slot. */
export const needToMove = (visit: StoredVisit): Need => ({
  minutes: visit.typeId ? minutesIn(visit) : undefined,
  bufferMinutes: visit.bufferMinutes ?? 0,
  replaces: [visit.id],
});

export const typeColumns = (type: VisitType | undefined) =>
  type && { typeId: type.id, mode: type.mode, bufferMinutes: type.bufferMinutes };

/** Within a day of the visit, the confirmation is reminder enough. */
export const reminderTime = ({ startsAt }: Span, now: number) => (startsAt - day > now ? startsAt - day : null);

const liveVisitsOf = (db: Db, patientId: string) =>
  db
    .selectFrom('visits')
    .select(['id', 'startsAt', 'endsAt'])
    .where('patientId', '=', patientId)
    .where('status', '!=', 'cancelled');

export const visitsDuring = (db: Db, patientId: string, { startsAt, endsAt }: Span) =>
  liveVisitsOf(db, patientId)
    .where('startsAt', '>', startsAt - longestSlot)
    .where('startsAt', '<', endsAt)
    .where('endsAt', '>', startsAt);

export interface Request {
  patientId: string;
  by: Role;
  need: Need;
  /** The visit that is to move. */
  moving?: StoredVisit;
}

/** The caps bind only patients who book for themselves. */
async function assertWithinCaps({ db, clock, config }: Platform, slot: StoredSlot, { patientId, moving }: Request) {
  const others = liveVisitsOf(db, patientId).where('id', '!=', moving?.id ?? '');
  const reach = async (cap: number, visits: typeof others) =>
    cap > 0 && (await visits.limit(cap).execute()).length >= cap;
  if (!moving && (await reach(config.CLINIC_MAX_OPEN_BOOKINGS, others.where('startsAt', '>', clock()))))
    throw new ApiError('too_many_bookings');
  const { startsAt, endsAt } = dayAround(slot.startsAt, config.CLINIC_TIME_ZONE);
  const thatDay = others
    .where('doctorId', '=', slot.doctorId)
    .where('startsAt', '>=', startsAt)
    .where('startsAt', '<', endsAt);
  if (await reach(config.CLINIC_MAX_BOOKINGS_PER_DAY, thatDay)) throw new ApiError('too_many_that_day');
}

/** Returns the columns that put a visit at this slot. Call it under `lockCalendars`. */
export async function placeAt(platform: Platform, slot: StoredSlot, request: Request) {
  const { db, clock } = platform;
  const { patientId, by, need, moving } = request;
  const span = moving?.slotId === slot.id ? undefined : await fitAt(db, slot, need);
  // Someone who is at the clinic can still be given a slot that has begun.
  if (!span || (by === 'patient' ? span.startsAt : span.endsAt) <= clock()) throw new ApiError('slot_taken');
  if (
    await visitsDuring(db, patientId, span)
      .where('id', '!=', moving?.id ?? '')
      .executeTakeFirst()
  )
    throw new ApiError('patient_busy');
  if (by === 'patient') await assertWithinCaps(platform, slot, request);
  const { room } = await db.selectFrom('slots').select('room').where('id', '=', slot.id).executeTakeFirstOrThrow();
  return { ...span, slotId: slot.id, doctorId: slot.doctorId, room, remindAt: reminderTime(span, clock()) };
}

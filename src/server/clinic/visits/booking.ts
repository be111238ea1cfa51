import { randomUUID } from 'node:crypto';
import type { Updateable } from 'kysely';
import type { Role } from '../../../contract/domain/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import { day } from '../../platform/clock.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { lock, tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { randomText } from '../../platform/random-text.ts';
import { isOnOffer } from '../slots/policy.ts';
import { replan } from '../slots/replan.ts';
import { longestSlot, type SlotRow } from '../slots/store.ts';
import { mailAboutVisit } from './mail.ts';
import { findVisit, type VisitRow } from './store.ts';

/** Easy to say on the phone: no 0, O, 1 or I. */
const newReference = () => [4, 4].map((length) => randomText('ABCDEFGHJKLMNPQRSTUVWXYZ23456789', length)).join('-');

const liveVisitsOf = (db: Db, patientId: string, after: number) =>
  db
    .selectFrom('visits')
    .select('id')
    .where('patientId', '=', patientId)
    .where('status', '!=', 'cancelled')
    .where('startsAt', '>', after);

/** Of all who try for a slot at once, the conditional write lets one through. Returns the visit's new columns. */
async function takeSlot({ db, clock }: Platform, slot: SlotRow, patientId: string, visitId: string) {
  await lock(db, `visits of ${patientId}`);
  const take = db
    .updateTable('slots')
    .set({ state: 'booked' })
    .where('id', '=', slot.id)
    .where('state', '=', 'free')
    .where('withdrawnBy', 'is', null);
  if (!isOnOffer(slot, clock()) || !(await tookEffect(take))) throw new ApiError('slot_taken');

  const { id: slotId, doctorId, startsAt, endsAt, room } = slot;
  const clash = liveVisitsOf(db, patientId, startsAt - longestSlot)
    .where('startsAt', '<', endsAt)
    .where('endsAt', '>', startsAt);
  if (await clash.where('id', '!=', visitId).executeTakeFirst()) throw new ApiError('patient_busy');
  // Within a day of the visit, the confirmation is reminder enough.
  const remindAt = startsAt - day > clock() ? startsAt - day : null;
  return { slotId, doctorId, startsAt, endsAt, room, remindAt, status: 'booked' as const };
}

async function releaseSlot(platform: Platform, { slotId, doctorId, startsAt }: VisitRow) {
  const { db, clock } = platform;
  // The rule was checked before any wait for a lock. A visit that has started since may have a note.
  if (startsAt <= clock()) throw new ApiError('visit_started');
  await db.updateTable('slots').set({ state: 'free' }).where('id', '=', slotId).execute();
  const slot = await db.selectFrom('slots').select('withdrawnBy').where('id', '=', slotId).executeTakeFirst();
  // It was kept only for its visit. The doctor's present hours may want other slots in its place.
  if (slot?.withdrawnBy) await replan(platform, doctorId);
}

async function reload(db: Db, id: string) {
  const visit = await findVisit(db, id);
  if (!visit) throw new Error('A visit vanished within its own transaction');
  return visit;
}

/** Applies only to the visit as its access rule saw it. */
export async function updateVisit(db: Db, { id, revision }: VisitRow, changes: Updateable<Tables['visits']>) {
  const update = db
    .updateTable('visits')
    .set({ ...changes, revision: revision + 1 })
    .where((visit) => visit.and({ id, revision }));
  if (!(await tookEffect(update))) throw new ApiError('changed_meanwhile');
  return reload(db, id);
}

export async function bookVisit(platform: Platform, slot: SlotRow, patientId: string, bookedBy: Role) {
  const { db, clock, config } = platform;
  const id = randomUUID();
  const taken = await takeSlot(platform, slot, patientId, id);
  const cap = bookedBy === 'patient' ? config.CLINIC_MAX_OPEN_BOOKINGS : 0;
  if (cap && (await liveVisitsOf(db, patientId, clock()).limit(cap).execute()).length >= cap)
    throw new ApiError('too_many_bookings');
  await db
    .insertInto('visits')
    .values({ ...taken, id, reference: newReference(), patientId, revision: 0, noteVersion: 0, bookedAt: clock() })
    .execute();
  const visit = await reload(db, id);
  await mailAboutVisit(platform, visit, 'booked');
  return visit;
}

export async function moveVisit(platform: Platform, visit: VisitRow, slot: SlotRow) {
  const moved = await updateVisit(platform.db, visit, await takeSlot(platform, slot, visit.patientId, visit.id));
  await releaseSlot(platform, visit);
  await mailAboutVisit(platform, moved, 'moved');
  return moved;
}

export async function cancelVisit(platform: Platform, visit: VisitRow) {
  const cancelled = await updateVisit(platform.db, visit, { status: 'cancelled', slotId: null, remindAt: null });
  await releaseSlot(platform, visit);
  await mailAboutVisit(platform, cancelled, 'cancelled');
  return cancelled;
}

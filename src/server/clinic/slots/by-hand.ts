import { randomUUID } from 'node:crypto';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock, tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { dayOf } from '../hours/local-time.ts';
import { absencesOf, slotsLock } from '../hours/store.ts';
import { overlap, type Span } from '../hours/working-hours.ts';
import { findSlot, slotsOverlapping } from './store.ts';

/** A public holiday is no obstacle here: whoever adds a single slot on one means it. */
export async function addSlot(platform: Platform, doctorId: string, span: Span, room: string | null = null) {
  const { db, clock, config } = platform;
  if (span.startsAt <= clock()) throw invalidField('start', 'in_the_past');
  await lock(db, slotsLock(doctorId));
  const absences = await absencesOf(platform, doctorId, dayOf(span.startsAt, config.CLINIC_TIME_ZONE));
  if (absences.some((absence) => overlap(absence, span))) throw new ApiError('doctor_away');
  const neighbours = await slotsOverlapping(db, doctorId, span).execute();
  if (neighbours.some(({ state }) => state !== 'removed')) throw new ApiError('slot_overlaps');
  const id = randomUUID();
  await db
    .insertInto('slots')
    .values({ ...span, id, doctorId, room, origin: 'hand', state: 'free' })
    .execute();
  const slot = await findSlot(db, id);
  if (!slot) throw new Error('A slot vanished within its own transaction');
  return slot;
}

/** The row stays, so that working hours do not bring the slot back. */
export async function removeSlot(db: Db, id: string) {
  const removal = db.updateTable('slots').set({ state: 'removed' }).where('id', '=', id).where('state', '!=', 'booked');
  if (!(await tookEffect(removal))) throw new ApiError('slot_taken');
}

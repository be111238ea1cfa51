import { randomUUID } from 'node:crypto';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { lock, tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Services } from '../../security/services.ts';
import { dayOf } from '../hours/local-time.ts';
import { overlap, type Span } from '../hours/spans.ts';
import { absencesOf, slotsLock } from '../hours/store.ts';
import { claimsOn, updateSlots } from './claims.ts';
import { freeBrokenHolds } from './freeing.ts';
import { findSlot, type SlotRow, slotsOverlapping } from './store.ts';

/** A public holiday is no obstacle here: whoever chooses a time on one by hand means it. */
export async function assertPresent(platform: Platform, doctorId: string, span: Span) {
  const absences = await absencesOf(platform, doctorId, dayOf(span.startsAt, platform.config.CLINIC_TIME_ZONE));
  if (absences.some((absence) => overlap(absence, span))) throw new ApiError('doctor_away');
}

export async function addSlot(services: Services, doctorId: string, span: Span, room: string | null = null) {
  const { db, clock, domain } = services;
  if (span.startsAt <= clock()) throw invalidField('start', 'in_the_past');
  await lock(db, slotsLock(doctorId));
  await assertPresent(services, doctorId, span);
  const neighbours = await slotsOverlapping(db, [doctorId], span).where('state', '!=', 'removed').execute();
  const claims = await claimsOn(db, [doctorId], span);
  // An empty slot that has begun is offered to no patient, and makes way.
  if (claims.length || neighbours.some(({ state, startsAt }) => state !== 'free' || startsAt > clock()))
    throw new ApiError('slot_overlaps');
  await updateSlots(db, neighbours, 'state', () => 'removed');
  const id = randomUUID();
  await db
    .insertInto('slots')
    .values({ ...span, id, doctorId, room, origin: 'hand', state: 'free' })
    .execute();
  await domain.calendar.timeFreed(services, doctorId, [span]);
  const slot = await findSlot(db, id);
  if (!slot) throw new Error('A slot vanished within its own transaction');
  return slot;
}

/** The row stays, so that working hours do not bring the slot back. */
export async function removeSlot(services: Services, { id, doctorId }: SlotRow) {
  const { db } = services;
  await lock(db, slotsLock(doctorId));
  const removal = db.updateTable('slots').set({ state: 'removed' }).where('id', '=', id).where('state', '!=', 'booked');
  if (!(await tookEffect(removal))) throw new ApiError('slot_taken');
  await freeBrokenHolds(services, doctorId);
}

import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { minute } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { batchesOf } from '../../platform/db/transaction.ts';
import { hullOf, indexSpans, overlap, type Span } from '../hours/spans.ts';
import { longestSlot, slotsOverlapping } from './store.ts';
import type { StoredSlot } from './tables.ts';

// A slot says when a doctor can be booked. A claim says that the time is taken: by a visit, or by a hold.

export interface Claim extends Span {
  id: string;
  doctorId: string;
  makes: 'booked' | 'held';
}

export const longestClaim = longestSlot + clinicLimits.bufferMinutes * minute;

export const withBuffer = ({ startsAt, endsAt, bufferMinutes }: Span & { bufferMinutes: number | null }): Span => ({
  startsAt,
  endsAt: endsAt + (bufferMinutes ?? 0) * minute,
});

export async function claimsOn(db: Db, doctorIds: string[], span: Span) {
  const near = (table: 'visits' | 'holds') =>
    db
      .selectFrom(table)
      .select(['id', 'doctorId', 'startsAt', 'endsAt', 'bufferMinutes'])
      .where('doctorId', 'in', doctorIds)
      .where('startsAt', '>', span.startsAt - longestClaim)
      .where('startsAt', '<', span.endsAt);
  const rows = {
    booked: await near('visits').where('status', '!=', 'cancelled').execute(),
    held: await near('holds').execute(),
  };
  return (['booked', 'held'] as const)
    .flatMap((makes) => rows[makes].map((row): Claim => ({ ...row, ...withBuffer(row), makes })))
    .filter((claim) => overlap(claim, span));
}

/** Gives the slots the values that differ from those they have, and returns those slots. */
export async function updateSlots<Column extends 'state' | 'withdrawnBy' | 'room'>(
  db: Db,
  slots: StoredSlot[],
  column: Column,
  wantedFor: (slot: StoredSlot) => StoredSlot[Column],
) {
  const changed = slots.filter((slot) => wantedFor(slot) !== slot[column]);
  for (const value of new Set(changed.map(wantedFor))) {
    const ids = changed.filter((slot) => wantedFor(slot) === value).map(({ id }) => id);
    for (const batch of batchesOf(ids))
      await db
        .updateTable('slots')
        .set({ [column]: value })
        .where('id', 'in', batch)
        .execute();
  }
  return changed;
}

/**
 * The one place that says whether a slot is free: it is, if no claim touches it. So no time can be lost, however
 * visits overlap or in whatever order they go. Call it under `slotsLock`.
 */
export async function settleSlots(db: Db, doctorId: string, span: Span) {
  const slots = await slotsOverlapping(db, [doctorId], span).where('state', '!=', 'removed').execute();
  if (slots.length === 0) return;
  const claimsOver = indexSpans(await claimsOn(db, [doctorId], hullOf(slots)));
  await updateSlots(db, slots, 'state', (slot) => {
    const claims = claimsOver(slot);
    return claims.some(({ makes }) => makes === 'booked') ? 'booked' : claims.length ? 'held' : 'free';
  });
}

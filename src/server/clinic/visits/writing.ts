import { randomUUID } from 'node:crypto';
import type { Updateable } from 'kysely';
import { ApiError } from '../../platform/api-error.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { randomText } from '../../platform/random-text.ts';
import type { StoredVisit } from '../feature.ts';
import { findVisit } from './store.ts';
import { visitReason } from './tables.ts';

export type Changes = Updateable<Tables['visits']>;
type NewVisit = Pick<StoredVisit, 'patientId' | 'doctorId' | 'startsAt' | 'endsAt' | 'status'> &
  Omit<Changes, 'reason'>;

/** Easy to say on the phone: no 0, O, 1 or I. */
const newReference = () => [4, 4].map((length) => randomText('ABCDEFGHJKLMNPQRSTUVWXYZ23456789', length)).join('-');

export const sealReason = ({ keys }: Platform, id: string, reason = '') =>
  reason.trim() ? keys.encrypt(visitReason, { id }, reason.trim()) : null;

export const openReason = ({ keys }: Pick<Platform, 'keys'>, visit: StoredVisit) =>
  visit.reason ? keys.decrypt(visitReason, visit, visit.reason) : undefined;

export async function reloadVisit(db: Db, id: string) {
  const visit = await findVisit(db, id);
  if (!visit) throw new Error('A visit vanished within its own transaction');
  return visit;
}

export async function insertVisit(platform: Platform, visit: NewVisit, reason?: string) {
  const { db, clock } = platform;
  const id = randomUUID();
  const fresh = { id, reference: newReference(), revision: 0, noteVersion: 0, bookedAt: clock() };
  await db
    .insertInto('visits')
    .values({ ...visit, ...fresh, reason: sealReason(platform, id, reason) })
    .execute();
  const stored = await reloadVisit(db, id);
  // The rule saw the account before `lockCalendars`, which a merge or a death may have held.
  if (!stored.patientActive) throw new ApiError('account_inactive');
  return stored;
}

/** Applies only to the visit as its access rule saw it. */
export async function updateVisit(db: Db, { id, revision }: StoredVisit, changes: Changes) {
  const update = db
    .updateTable('visits')
    .set({ ...changes, revision: revision + 1 })
    .where((visit) => visit.and({ id, revision }));
  if (!(await tookEffect(update))) throw new ApiError('changed_meanwhile');
  return reloadVisit(db, id);
}

export const notDisplaced = { displacedBy: null, toldBy: null };

/** Whoever the doctor has finished with was there, whatever was marked before. */
export const finishing = (visit: StoredVisit, now: number) =>
  ({
    status: 'arrived',
    finishedAt: visit.finishedAt ?? (visit.noteVersion > 0 ? null : now),
    ...notDisplaced,
  }) as const;

/**
 * For the doctor's writing, which a mark made at the desk in the same moment must not turn away. It is refused only
 * if the visit has gone elsewhere; and as the revision rises, a move or cancellation under way is refused instead.
 */
export const whileStillTheirs = (db: Db, { id, doctorId, startsAt }: StoredVisit, changes: Changes, rise = 1) =>
  db
    .updateTable('visits')
    .set((row) => ({ ...changes, revision: row('revision', '+', rise) }))
    .where((row) => row.and({ id, doctorId, startsAt }))
    .where('status', '!=', 'cancelled');

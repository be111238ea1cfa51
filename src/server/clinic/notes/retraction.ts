import { randomUUID } from 'node:crypto';
import { ApiError } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import { tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { allows, type Situation } from '../../security/rules/rule.ts';
import type { StoredVisit } from '../feature.ts';
import { visitPolicy } from '../visits/policy.ts';
import { whileStillTheirs } from '../visits/writing.ts';
import { retractionReason } from './tables.ts';

/** The caller sees the versions after this one. */
export const hiddenUpTo = (situation: Situation, visit: StoredVisit) =>
  allows(visitPolicy.readWholeNote, situation, visit) ? 0 : (visit.retractedVersion ?? 0);

export async function retract(
  { db, keys, clock }: Platform,
  visit: StoredVisit,
  reason: string,
  version = visit.noteVersion,
) {
  const mark = whileStillTheirs(db, visit, { retractedVersion: version })
    .where('noteVersion', '=', version)
    .where((row) => row('retractedVersion', 'is', null).or('retractedVersion', '<', version));
  if (!(await tookEffect(mark))) throw new ApiError('note_changed');
  const row = { id: randomUUID(), visitId: visit.id, version, retractedAt: clock() };
  await db
    .insertInto('note_retractions')
    .values({ ...row, reason: keys.encrypt(retractionReason, row, reason.trim()) })
    .execute();
}

/** Returns a function that says when and why a version was retracted, if it was. */
export async function retractionsOf({ db, keys }: Platform, visit: StoredVisit) {
  const rows = visit.retractedVersion
    ? await db.selectFrom('note_retractions').selectAll().where('visitId', '=', visit.id).orderBy('version').execute()
    : [];
  return (version: number) => {
    const row = rows.find((row) => row.version >= version);
    return row && { at: instant(row.retractedAt), reason: keys.decrypt(retractionReason, row, row.reason) };
  };
}

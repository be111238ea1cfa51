import { randomUUID } from 'node:crypto';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { ContactAttempt } from '../../../contract/clinic/ringing.ts';
import { ApiError } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import { lock } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import type { StoredVisit } from '../feature.ts';
import { noteArrival } from '../visits/arriving.ts';
import { isRemote } from '../visits/store.ts';
import { attemptOutcome } from './tables.ts';

export async function attemptsOf({ db, keys }: Platform, visit: StoredVisit): Promise<ContactAttempt[]> {
  if (!isRemote(visit)) return [];
  const rows = await db
    .selectFrom('contact_attempts')
    .selectAll()
    .where('visitId', '=', visit.id)
    .orderBy('at')
    .execute();
  return rows.map((row) => ({
    id: row.id,
    at: instant(row.at),
    outcome: keys.decrypt(attemptOutcome, row, row.outcome) as ContactAttempt['outcome'],
  }));
}

export async function addAttempt(call: SignedInCall, visit: StoredVisit, outcome: ContactAttempt['outcome']) {
  const { db, keys, actor, now } = call;
  await lock(db, `attempts at ${visit.id}`);
  if ((await attemptsOf(call, visit)).length >= clinicLimits.contactAttempts) throw new ApiError('too_many_entries');
  const row = { id: randomUUID(), visitId: visit.id, authorId: actor.id, at: now };
  await db
    .insertInto('contact_attempts')
    .values({ ...row, outcome: keys.encrypt(attemptOutcome, row, outcome) })
    .execute();
  if (outcome === 'reached') await noteArrival(call, visit);
  return { id: row.id, at: instant(now), outcome };
}

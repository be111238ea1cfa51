import { roleBits } from '../../../contract/domain/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import type { Platform } from '../../platform/platform.ts';
import { handoversOf, week } from '../../security/accounts/handovers.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { guardianships } from '../people/guardianships.ts';

/** When the first note, fact or file was written that this account opens. A doctor's can come to open anybody's. */
export async function recordSince(platform: Platform, id: string) {
  const { db } = platform;
  const isPatientOnly = !(((await findAccount(db, id))?.roles ?? 0) & roleBits.doctor);
  const ids = [id, ...(await guardianships(platform, { guardianId: id })).map(({ patientId }) => patientId)];
  const visits = db.selectFrom('visits').$if(isPatientOnly, (all) => all.where('patientId', 'in', ids));
  const facts = db.selectFrom('summary_entries').$if(isPatientOnly, (all) => all.where('patientId', 'in', ids));
  const firsts = [
    visits.innerJoin('notes', 'notes.visitId', 'visits.id').select('writtenAt as at').orderBy('startsAt').limit(1),
    visits.innerJoin('attachments', 'visitId', 'visits.id').select('addedAt as at').orderBy('addedAt').limit(1),
    facts.select('writtenAt as at').orderBy('writtenAt').limit(1),
  ];
  const times = [];
  for (const first of firsts) for (const { at } of await first.execute()) times.push(at);
  return times.length ? Math.min(...times) : undefined;
}

/** Otherwise an administrator could invent a doctor, and open or alter any record the same day with no second person. */
export async function assertNotInvented(call: SignedInCall, patientId: string) {
  const { db, config, actor, now } = call;
  if (!config.CLINIC_SECOND_PERSON) return;
  const since = Math.max(now - week, (await recordSince(call, patientId)) ?? Number.POSITIVE_INFINITY);
  // A confirmation says who holds an account, and not that the account should exist.
  const counts = (await handoversOf(db, actor.id)).some(
    ({ at, way, confirmedAt }) => at > since && (confirmedAt === null || way === 'registration' || way === 'roles'),
  );
  if (counts) throw new ApiError('account_too_new');
}

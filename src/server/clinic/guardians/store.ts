import { randomUUID } from 'node:crypto';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { ApiError } from '../../platform/api-error.ts';
import { day, instant } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock } from '../../platform/db/transaction.ts';
import { signed } from '../../platform/keys/signed-rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { noteProxy } from '../../security/accounts/handovers.ts';
import type { Account } from '../../security/accounts/tables.ts';
import { birthday, longAgo, oldestReading } from '../people/age.ts';
import { type Guardianship, guardianships, signedGuardianship } from '../people/guardianships.ts';

/** When a child's guardians lose their right, and when they and the child are told of what is coming. */
export function milestonesOf({ config }: Platform, child: Account) {
  const born = oldestReading(child).birthDate ?? longAgo;
  const ofAge = birthday(config, born, 18);
  return { sixteen: birthday(config, born, 16), nearlyOfAge: ofAge - 30 * day, ofAge };
}

export const nextNotice = (platform: Platform, child: Account) =>
  Object.values(milestonesOf(platform, child)).find((time) => time > platform.clock()) ?? null;

/** Call it under the patient's lock. Reception's link is a way into the record, which a second person must confirm. */
export async function addGuardian(platform: Platform, patient: Account, guardian: Account, byId: string) {
  const { db, keys, clock } = platform;
  if ((await guardianships(platform, { patientId: patient.id })).length >= clinicLimits.guardians)
    throw new ApiError('too_many_entries');
  const byDesk = byId !== patient.id;
  if (byDesk) await noteProxy(platform, patient, byId, guardian.id);
  const link = signed(keys, signedGuardianship, {
    id: randomUUID(),
    patientId: patient.id,
    guardianId: guardian.id,
    byId,
    // Not before the handover, or the wait would seem to be about something else.
    since: clock(),
    endsAt: byDesk ? milestonesOf(platform, patient).ofAge : null,
    guardianEmail: byDesk ? guardian.email : null,
    noticeAt: byDesk ? nextNotice(platform, patient) : null,
  });
  await db.insertInto('guardianships').values(link).execute();
  if (!guardian.guardianSince)
    await db
      .updateTable('users')
      .set({ guardianSince: instant(link.since) })
      .where('id', '=', guardian.id)
      .execute();
}

export async function setEnd({ db, keys }: Platform, link: Guardianship, endsAt: number, noticeAt: number | null) {
  const { signature } = signed(keys, signedGuardianship, { ...link, endsAt });
  await db.updateTable('guardianships').set({ endsAt, noticeAt, signature }).where('id', '=', link.id).execute();
}

/** Ended ones too, and with no check of the signature: nothing may be opened by it. */
export const everyGuardianship = (db: Db) => db.selectFrom('guardianships').selectAll();

/** Dates the patient's links from now, so that a wait for a second person that has just begun covers them. */
export async function restartGuardianships(platform: Platform, patientId: string) {
  const { db, keys, clock } = platform;
  for (const link of await guardianships(platform, { patientId })) {
    const { since, signature } = signed(keys, signedGuardianship, { ...link, since: clock() });
    await db.updateTable('guardianships').set({ since, signature }).where('id', '=', link.id).execute();
  }
}

/** Returns the links that it has ended. */
export async function endGuardianships(platform: Platform, patientId: string, which = (_: Guardianship) => true) {
  await lock(platform.db, patientId);
  const links = (await guardianships(platform, { patientId })).filter(which);
  for (const link of links) await setEnd(platform, link, platform.clock(), null);
  return links;
}

import type { Platform } from '../../platform/platform.ts';
import { findAccount } from '../../security/accounts/store.ts';
import { dayOf, startOfDay } from '../hours/local-time.ts';
import { fileOf } from '../patient-file/store.ts';
import { birthday } from '../people/age.ts';

/** Polish law's, in years from the end of a calendar year. */
const years = { usual: 20, infant: 22, deathByInjury: 30 };

const yearOf = ({ config }: Platform, time: number) => Number(dayOf(time, config.CLINIC_TIME_ZONE).slice(0, 4));

/** When anything was booked for, written, retracted or added. */
async function entryTimes({ db }: Platform, patientId: string) {
  const visits = db.selectFrom('visits').where('patientId', '=', patientId);
  const queries = [
    visits.select('startsAt as at'),
    visits.innerJoin('notes', 'notes.visitId', 'visits.id').select('writtenAt as at'),
    visits.innerJoin('note_retractions', 'visitId', 'visits.id').select('retractedAt as at'),
    visits.innerJoin('attachments', 'visitId', 'visits.id').select('addedAt as at'),
    db.selectFrom('summary_entries').where('patientId', '=', patientId).select('writtenAt as at'),
  ];
  const times = [];
  for (const query of queries) for (const { at } of await query.execute()) times.push(at);
  return times;
}

/** The last year in which the record must be kept, if that is over. */
export async function expiredIn(platform: Platform, patientId: string) {
  const [patient, times] = [await findAccount(platform.db, patientId), await entryTimes(platform, patientId)];
  if (!patient || times.length === 0) return undefined;
  const infancyEnd = patient.birthDate ? birthday(platform.config, patient.birthDate, 2) : 0;
  const ends = times.map((time) => yearOf(platform, time) + (time < infancyEnd ? years.infant : years.usual));
  // While nobody has said how they died, the longer period holds.
  if (patient.diedOn && (await fileOf(platform, patientId)).content.deathByInjury !== false)
    ends.push(Number(patient.diedOn.slice(0, 4)) + years.deathByInjury);
  const lastYear = ends.reduce((a, b) => Math.max(a, b));
  return lastYear < yearOf(platform, platform.clock()) ? lastYear : undefined;
}

export async function expiredRecords(platform: Platform) {
  const { db, config, clock } = platform;
  const cutoff = startOfDay(`${yearOf(platform, clock()) - years.usual}-01-01`, config.CLINIC_TIME_ZONE);
  const later = db.selectFrom('visits as later').select('later.id').where('later.startsAt', '>=', cutoff);
  const candidates = await db
    .selectFrom('visits')
    .select('patientId')
    .where('startsAt', '<', cutoff)
    .where(({ not, exists, ref }) => not(exists(later.where('later.patientId', '=', ref('visits.patientId')))))
    .execute();
  const expired = [];
  for (const patientId of [...new Set(candidates.map(({ patientId }) => patientId))].sort()) {
    const lastYear = await expiredIn(platform, patientId);
    if (lastYear) expired.push({ patientId, lastYear });
  }
  return expired;
}

import type { HoursBlock } from '../../../contract/clinic/hours.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import { spanOfDays } from './local-time.ts';

export async function weeklyHoursOf(db: Db, doctorId: string) {
  const row = await db.selectFrom('working_hours').select('weekly').where('id', '=', doctorId).executeTakeFirst();
  return row ? (JSON.parse(row.weekly) as HoursBlock[]) : [];
}

export async function storeWeeklyHours(db: Db, doctorId: string, weekly: HoursBlock[]) {
  await db.deleteFrom('working_hours').where('id', '=', doctorId).execute();
  await db
    .insertInto('working_hours')
    .values({ id: doctorId, weekly: JSON.stringify(weekly), plannedFor: '' })
    .execute();
}

/** A doctor's leave, or with `null` the clinic's closures. */
export const daysOffOf = (db: Db, doctorId: string | null) =>
  db
    .selectFrom('days_off')
    .select(['id', 'firstDay as from', 'lastDay as to'])
    .where('doctorId', doctorId ? '=' : 'is', doctorId);

/** Leave and closures that last until `firstDay` or later. */
export async function absencesOf({ db, config }: Platform, doctorId: string, firstDay: string) {
  const rows = await db
    .selectFrom('days_off')
    .selectAll()
    .where((row) => row('doctorId', '=', doctorId).or('doctorId', 'is', null))
    .where('lastDay', '>=', firstDay)
    .execute();
  return rows.map((row) => ({
    ...spanOfDays(row.firstDay, row.lastDay, config.CLINIC_TIME_ZONE),
    cause: row.doctorId ? ('leave' as const) : ('closure' as const),
  }));
}

export const slotsLock = (doctorId: string) => `slots of ${doctorId}`;

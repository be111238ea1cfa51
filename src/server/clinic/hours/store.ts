import type { Hours, HoursBlock } from '../../../contract/clinic/hours.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import { today } from './days-off.ts';
import { instantAt, spanOfDays } from './local-time.ts';
import { weeklyOn } from './working-hours.ts';

export async function hoursOf(platform: Platform, doctorId: string): Promise<Hours> {
  const row = await platform.db.selectFrom('working_hours').selectAll().where('id', '=', doctorId).executeTakeFirst();
  const weekly = JSON.parse(row?.weekly ?? '[]') as HoursBlock[];
  const changes = JSON.parse(row?.changes ?? '[]') as Hours['upcoming'];
  const day = today(platform);
  return {
    weekly: weeklyOn({ weekly, upcoming: changes }, day),
    upcoming: changes.filter(({ validFrom }) => validFrom > day),
  };
}

export async function storeHours(db: Db, doctorId: string, { weekly, upcoming }: Hours) {
  await db.deleteFrom('working_hours').where('id', '=', doctorId).execute();
  await db
    .insertInto('working_hours')
    .values({ id: doctorId, weekly: JSON.stringify(weekly), changes: JSON.stringify(upcoming), plannedFor: '' })
    .execute();
}

/** A doctor's leave, or with `null` the clinic's closures. */
export const daysOffOf = (db: Db, doctorId: string | null) =>
  db
    .selectFrom('days_off')
    .select(['id', 'firstDay as from', 'lastDay as to', 'fromTime', 'toTime'])
    .where('doctorId', doctorId ? '=' : 'is', doctorId);

/** Leave and closures that last until `firstDay` or later. */
export async function absencesOf({ db, config }: Platform, doctorId: string, firstDay: string) {
  const rows = await db
    .selectFrom('days_off')
    .selectAll()
    .where((row) => row('doctorId', '=', doctorId).or('doctorId', 'is', null))
    .where('lastDay', '>=', firstDay)
    .execute();
  const zone = config.CLINIC_TIME_ZONE;
  return rows.map(({ doctorId, firstDay, lastDay, fromTime, toTime }) => {
    const wholeDays = spanOfDays(firstDay, lastDay, zone);
    return {
      // An absence begins where work ends, and ends where work starts.
      startsAt: fromTime ? instantAt(firstDay, fromTime, zone, 'end') : wholeDays.startsAt,
      endsAt: toTime ? instantAt(lastDay, toTime, zone, 'start') : wholeDays.endsAt,
      cause: doctorId ? ('leave' as const) : ('closure' as const),
    };
  });
}

/** Whoever changes a doctor's hours, slots, holds or the times of their visits holds this lock. */
export const slotsLock = (doctorId: string) => `slots of ${doctorId}`;

import { day, hour, minute } from '../../platform/clock.ts';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import type { Job } from '../../platform/jobs.ts';
import type { Platform } from '../../platform/platform.ts';
import { doctorsInOffice } from '../doctors/store.ts';
import { today } from '../hours/days-off.ts';
import { dayAround, dayOf } from '../hours/local-time.ts';
import { unusedMinutesIn } from './unused.ts';

async function changeDay(db: Db, date: string, doctorId: string, moreUnused: number, daysToFirstFree?: number) {
  const id = `${date} ${doctorId}`;
  await unlessDuplicate(db.insertInto('doctor_days').values({ id, date, doctorId, unusedMinutes: 0 }).execute());
  await db
    .updateTable('doctor_days')
    .set((row) => ({ unusedMinutes: row('unusedMinutes', '+', moreUnused), daysToFirstFree }))
    .where('id', '=', id)
    .execute();
}

/** Counts and deletes the earliest day's slots that nobody took. Returns whether there was such a day. */
async function purgeOneDay(platform: Platform) {
  const { db, clock, config } = platform;
  await lock(db, 'figures');
  const before = clock() - day;
  const unused = db.selectFrom('slots').select('startsAt').where('state', 'in', ['free', 'removed']);
  const first = await unused.where('startsAt', '<', before).orderBy('startsAt').limit(1).executeTakeFirst();
  if (!first) return false;
  const endsAt = Math.min(before, dayAround(first.startsAt, config.CLINIC_TIME_ZONE).endsAt);
  for (const { doctorId, minutes } of await unusedMinutesIn(db, { startsAt: first.startsAt, endsAt }))
    await changeDay(db, dayOf(first.startsAt, config.CLINIC_TIME_ZONE), doctorId, minutes);
  await db.deleteFrom('slots').where('state', 'in', ['free', 'removed']).where('startsAt', '<', endsAt).execute();
  return true;
}

export const purgeUnusedSlots: Job = {
  name: 'purge unused slots',
  pause: hour,
  async run(platform, stopping) {
    while (!stopping.aborted && (await transaction(platform, purgeOneDay)));
  },
};

/** Once a day for each doctor, as soon as they have a free time. */
export const noteFirstFreeTimes: Job = {
  name: 'note first free times',
  pause: 10 * minute,
  async run(platform) {
    const { db, clock, config } = platform;
    const date = today(platform);
    const noted = db
      .selectFrom('doctor_days')
      .select('doctorId')
      .where('date', '=', date)
      .where('daysToFirstFree', 'is not', null);
    for (const { id } of await doctorsInOffice(db).where('id', 'not in', noted).execute()) {
      const free = db.selectFrom('slots').select('startsAt').where('doctorId', '=', id).where('state', '=', 'free');
      const first = await free
        .where('withdrawnBy', 'is', null)
        .where('startsAt', '>', clock())
        .orderBy('startsAt')
        .limit(1)
        .executeTakeFirst();
      if (!first) continue;
      const days = (Date.parse(dayOf(first.startsAt, config.CLINIC_TIME_ZONE)) - Date.parse(date)) / day;
      await transaction(platform, ({ db }) => changeDay(db, date, id, 0, days));
    }
  },
};

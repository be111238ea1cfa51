import { setImmediate as nextTurn } from 'node:timers/promises';
import { sql } from 'kysely';
import type { WeekFigures } from '../../../contract/clinic/figures.ts';
import type { Platform } from '../../platform/platform.ts';
import { today } from '../hours/days-off.ts';
import { addDays, spanOfDays, startOfDay, weekdayOf } from '../hours/local-time.ts';
import { inMinutes, totalLength, unusedMinutesIn } from './unused.ts';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** The present week is counted up to the end of today. */
async function figuresOfWeek(platform: Platform, monday: string, countedFrom: string): Promise<WeekFigures[]> {
  const { db, config } = platform;
  const [lastDay = monday] = [addDays(monday, 6), today(platform)].sort();
  const span = spanOfDays(monday, lastDay, config.CLINIC_TIME_ZONE);
  const booked = await db
    .selectFrom('visits')
    .select(['doctorId', totalLength, db.fn.countAll().as('visits'), sql`sum(status = 'no_show')`.as('noShows')])
    .where('startsAt', '>=', span.startsAt)
    .where('startsAt', '<', span.endsAt)
    .where('status', '!=', 'cancelled')
    .groupBy('doctorId')
    .execute();
  const stillFree = await unusedMinutesIn(db, span);
  const days = await db
    .selectFrom('doctor_days')
    .selectAll()
    .where('date', '>=', monday)
    .where('date', '<=', lastDay)
    .execute();
  // Unused slots of a day before the counting began are gone, so such a week would look fuller than it was.
  const earlier = Math.min(span.endsAt, startOfDay(countedFrom, config.CLINIC_TIME_ZONE));
  const uncounted = db.selectFrom('visits').select('id').where('startsAt', '>=', span.startsAt);
  const isWhole =
    monday >= countedFrom || !(await uncounted.where('startsAt', '<', earlier).limit(1).executeTakeFirst());

  return [...new Set([...booked, ...stillFree, ...days].map(({ doctorId }) => doctorId))].map((doctorId) => {
    const theirs = <Row extends { doctorId: string }>(rows: Row[]) => rows.filter((row) => row.doctorId === doctorId);
    const [{ visits = 0, noShows = 0, length = 0 } = {}] = theirs(booked);
    const waits = theirs(days).flatMap(({ daysToFirstFree }) => daysToFirstFree ?? []);
    const unused = [...theirs(stillFree).map(({ minutes }) => minutes), ...theirs(days).map((it) => it.unusedMinutes)];
    return {
      monday,
      doctorId,
      visits: Number(visits),
      noShows: Number(noShows),
      bookedMinutes: inMinutes(length),
      unusedMinutes: isWhole ? sum(unused) : undefined,
      daysToFirstFree: waits.length ? Math.round((sum(waits) / waits.length) * 10) / 10 : undefined,
    };
  });
}

export async function figuresOf(platform: Platform, weeks: number) {
  const { db } = platform;
  const day = today(platform);
  const mondays = Array.from({ length: weeks }, (_, index) =>
    addDays(day, 1 - weekdayOf(day) - 7 * (weeks - 1 - index)),
  );
  const first = await db.selectFrom('doctor_days').select('date').orderBy('date').limit(1).executeTakeFirst();
  const items = [];
  for (const monday of mondays) {
    items.push(...(await figuresOfWeek(platform, monday, first?.date ?? day)));
    await nextTurn();
  }
  const doctors = await db
    .selectFrom('users')
    .select(['id', 'firstName', 'lastName', 'specialty'])
    .where('id', 'in', ['', ...new Set(items.map(({ doctorId }) => doctorId))])
    .orderBy('searchName')
    .execute();
  return { items, nextCursor: null, mondays, doctors };
}

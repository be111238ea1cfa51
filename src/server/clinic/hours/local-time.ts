import { Temporal } from 'temporal-polyfill';
import { day as dayLength } from '../../platform/clock.ts';

// A day is `YYYY-MM-DD` in the clinic's zone. Nothing here depends on the zone of the server.

export const dayOf = (time: number, zone: string) =>
  Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(zone).toPlainDate().toString();

/** What the clock shows, as `HH:MM`. */
export const timeOf = (time: number, zone: string) =>
  Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(zone).toPlainTime().toString().slice(0, 5);

export const addDays = (day: string, count: number) =>
  new Date(Date.parse(day) + count * dayLength).toISOString().slice(0, 10);

/** 1 is Monday. */
export const weekdayOf = (day: string) => new Date(day).getUTCDay() || 7;

export function* daysFrom(first: string, last: string) {
  for (let day = first; day <= last; day = addDays(day, 1)) yield day;
}

export const startOfDay = (day: string, zone: string) =>
  Temporal.PlainDate.from(day).toZonedDateTime(zone).epochMilliseconds;

export const spanOfDays = (first: string, last: string, zone: string) => ({
  startsAt: startOfDay(first, zone),
  endsAt: startOfDay(addDays(last, 1), zone),
});

let lastAsked = { zone: '', startsAt: 0, endsAt: 0 };

/** Remembers its last answer, as the rules ask about today for every visit in a list. */
export function dayAround(time: number, zone: string) {
  if (zone !== lastAsked.zone || time < lastAsked.startsAt || time >= lastAsked.endsAt) {
    const day = dayOf(time, zone);
    lastAsked = { zone, ...spanOfDays(day, day, zone) };
  }
  return { startsAt: lastAsked.startsAt, endsAt: lastAsked.endsAt };
}

/**
 * When the clock shows `time`. A time that a clock change skips means the moment of the change. Of one that
 * comes twice, a start takes the later and an end the earlier, so a block never reaches past what its hours say.
 */
export function instantAt(day: string, time: string, zone: string, edge: 'start' | 'end') {
  const wall = Temporal.PlainDateTime.from(time === '24:00' ? addDays(day, 1) : `${day}T${time}`);
  const zoned = wall.toZonedDateTime(zone, { disambiguation: edge === 'start' ? 'later' : 'earlier' });
  if (zoned.toPlainDateTime().equals(wall)) return zoned.epochMilliseconds;
  const beforeChange = wall.toZonedDateTime(zone, { disambiguation: 'earlier' });
  return (beforeChange.getTimeZoneTransition('next') ?? zoned).epochMilliseconds;
}

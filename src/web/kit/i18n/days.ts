import { isoDate } from '../../../contract/identifiers.ts';
import { now } from '../api/clock.ts';
import { site } from '../api/site.ts';

// A day is a `YYYY-MM-DD` in the site's zone. The browser's own zone plays no part here.

const dayLength = 86_400_000;
let wallClock: Intl.DateTimeFormat | undefined;

/** What a clock on the site's wall shows at an instant, as `YYYY-MM-DDTHH:MM`. */
function wallTime(instant: string | number) {
  // Swedish writes dates in the ISO order.
  wallClock ??= new Intl.DateTimeFormat('sv', { timeZone: site().timeZone, dateStyle: 'short', timeStyle: 'short' });
  return wallClock.format(new Date(instant)).replace(' ', 'T');
}

const utcOffsetAt = (instant: number) => Date.parse(`${wallTime(instant)}Z`) - (instant - (instant % 60_000));

export const dayOf = (instant: string | number) => wallTime(instant).slice(0, 10);
export const timeOf = (instant: string | number) => wallTime(instant).slice(11);
export const today = () => dayOf(now());

export const minutesInto = (time: string) => Number(time.slice(0, 2)) * 60 + Number(time.slice(3));
export const minutesBetween = (start: string, end: string) => (Date.parse(end) - Date.parse(start)) / 60_000;
export const addMinutes = (instant: string, count: number) =>
  new Date(Date.parse(instant) + count * 60_000).toISOString();

export const addDays = (day: string, count: number) =>
  new Date(Date.parse(day) + count * dayLength).toISOString().slice(0, 10);
export const daysBetween = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / dayLength;
export const mondayOf = (day: string) => addDays(day, -((new Date(day).getUTCDay() + 6) % 7));
export const weekFrom = (day: string) => Array.from({ length: 7 }, (_, index) => addDays(day, index));

export function instantAt(day: string, time = '00:00') {
  const asIfUtc = Date.parse(`${day}T${time}Z`);
  // The second pass corrects the first on the day of a clock change.
  return new Date(asIfUtc - utcOffsetAt(asIfUtc - utcOffsetAt(asIfUtc))).toISOString();
}

export const browserZoneDiffers = () => utcOffsetAt(now()) !== -new Date(now()).getTimezoneOffset() * 60_000;

/** Reads `01.03.1990`, `1/3/1990` or `1990-03-01`. */
export function parseDay(text = '') {
  const parts = text.trim().split(/[./ -]+/);
  const [day, month, year] = parts[0]?.length === 4 ? parts.toReversed() : parts;
  return parts.length === 3 && year?.length === 4 ? isoDate(Number(year), Number(month), Number(day)) : undefined;
}

export const typedDay = (day: string) => day.split('-').toReversed().join('.');

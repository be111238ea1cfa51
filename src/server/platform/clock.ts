/** Milliseconds since the epoch. The only source of the time, so that tests can move it. */
export type Clock = () => number;

export const second = 1000;
export const minute = 60 * second;
export const hour = 60 * minute;
export const day = 24 * hour;

const padded = (number: number, digits = 2) => String(Math.floor(number)).padStart(digits, '0');
let lastDay = { startsAt: Number.NaN, date: '' };

/** ISO 8601 in UTC, with milliseconds only if there are any. `toISOString` is slow, and an answer's times mostly share a date. */
export function instant(time: number) {
  const startsAt = Math.floor(time / day) * day;
  if (startsAt !== lastDay.startsAt) lastDay = { startsAt, date: new Date(startsAt).toISOString().slice(0, -13) };
  const since = time - startsAt;
  const clock = `${padded(since / hour)}:${padded((since / minute) % 60)}:${padded((since / second) % 60)}`;
  return `${lastDay.date}${clock}${since % second >= 1 ? `.${padded(since % second, 3)}` : ''}Z`;
}

import { minutesBetween, minutesInto, timeOf } from '../../kit/i18n/days.ts';

export interface Span {
  start: string;
  end: string;
}

export const startOf = ({ start }: Span) => minutesInto(timeOf(start));
export const lengthOf = (span: Span) => Math.min(minutesBetween(span.start, span.end), 24 * 60 - startOf(span));

/** The hours that these need, and never less than an ordinary morning and afternoon. */
export function hoursOf(spans: Span[]) {
  const first = Math.floor(Math.min(9 * 60, ...spans.map(startOf)) / 60);
  const last = Math.ceil(Math.max(15 * 60, ...spans.map((span) => startOf(span) + lengthOf(span))) / 60);
  return Array.from({ length: last - first }, (_, index) => first + index);
}

/** By start. Those that overlap share the width of their column, each in a lane of its own. */
export function inLanes<Entry extends Span>(entries: Entry[]) {
  const placed: { entry: Entry; lane: number; laneEnds: string[] }[] = [];
  let laneEnds: string[] = [];
  for (const entry of entries.toSorted((a, b) => a.start.localeCompare(b.start))) {
    if (laneEnds.every((end) => end <= entry.start)) laneEnds = [];
    const free = laneEnds.findIndex((end) => end <= entry.start);
    const lane = free < 0 ? laneEnds.length : free;
    laneEnds[lane] = entry.end;
    placed.push({ entry, lane, laneEnds });
  }
  return placed.map(({ entry, lane, laneEnds }) => ({ entry, lane, lanes: laneEnds.length }));
}

import type { WeekFigures } from '../../../contract/clinic/figures.ts';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const percent = (part: number, whole: number) => (whole > 0 ? Math.round((100 * part) / whole) : undefined);

/** Each is worked out alike for a week, a doctor or all of them. Undefined is "not known", which is not zero. */
export const measures = {
  visits: (rows: WeekFigures[]) => sum(rows.map(({ visits }) => visits)),
  noShows: (rows: WeekFigures[]) => sum(rows.map(({ noShows }) => noShows)),
  use(rows: WeekFigures[]) {
    const known = rows.filter(({ unusedMinutes }) => unusedMinutes !== undefined);
    const booked = sum(known.map(({ bookedMinutes }) => bookedMinutes));
    return percent(booked, booked + sum(known.map(({ unusedMinutes = 0 }) => unusedMinutes)));
  },
  wait(rows: WeekFigures[]) {
    const waits = rows.flatMap(({ daysToFirstFree }) => daysToFirstFree ?? []);
    return waits.length > 0 ? Math.round((10 * sum(waits)) / waits.length) / 10 : undefined;
  },
};

export type Measure = keyof typeof measures;
export const measureNames = Object.keys(measures) as Measure[];

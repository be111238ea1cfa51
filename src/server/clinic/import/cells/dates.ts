import type { ImportOptions } from '../../../../contract/clinic/import.ts';
import { isoDate } from '../../../../contract/identifiers.ts';
import { withoutDiacritics } from '../../../../contract/text.ts';
import { day as dayLength, instant } from '../../../platform/clock.ts';
import type { Reading } from './reading.ts';

export type DateOrder = NonNullable<ImportOptions['dateOrder']>;

/** What the rest of the file tells about its dates. */
export interface DateHabits {
  /** `mixed` if it has dates in both orders. */
  order: DateOrder | 'mixed' | undefined;
  datesFrom1904: boolean;
}

// The beginning of each month's Polish and English name, and its Roman numeral.
const months = [
  /^(sty|jan|i$)/,
  /^(lut|feb|ii$)/,
  /^(mar|iii$)/,
  /^(kwi|apr|iv$)/,
  /^(maj|may|v$)/,
  /^(cze|jun|vi$)/,
  /^(lip|jul|vii$)/,
  /^(sie|aug|viii$)/,
  /^(wrz|sep|ix$)/,
  /^(paz|oct|x$)/,
  /^(lis|nov|xi$)/,
  /^(gru|dec|xii$)/,
];

const isWord = (part: string) => /^[a-z]/.test(part);
const monthOf = (part: string) => (isWord(part) ? months.findIndex((name) => name.test(part)) + 1 : Number(part));

/** A time of day is dropped. With a zone, only midnight is: any other hour could belong to the next day. */
const bareDate = (text: string) =>
  withoutDiacritics(text)
    .replace(/[t ](00:00(:00(\.0+)?)? ?(z|[+-]\d\d(:?\d\d)?)|\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?)$/, '')
    .replace(/(?<=\d)(st|nd|rd|th)\b|(?<=\d) ?r(oku|\.)?$/g, '');

/** Smaller numbers are taken for a year alone, which is no date. */
function fromSerial(serial: number, { datesFrom1904 }: Pick<DateHabits, 'datesFrom1904'>) {
  const dayZero = datesFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return serial < 2200 ? undefined : instant(dayZero + serial * dayLength).slice(0, 10);
}

interface Candidates {
  'day-first'?: string | undefined;
  'month-first'?: string | undefined;
  /** Then the candidates are in the 1900s. */
  shortYear?: boolean;
}

const either = (date: string | undefined): Candidates => ({ 'day-first': date, 'month-first': date });

function candidatesFor(text: string, habits: Pick<DateHabits, 'datesFrom1904'>): Candidates {
  const bare = bareDate(text);
  if (/^\d{4,5}([.,]\d+)?$/.test(bare)) return either(fromSerial(Number.parseInt(bare, 10), habits));
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(bare)?.slice(1) ?? bare.split(/[\s.,/\p{Pd}]+/u).filter(Boolean);
  const [first = '', second = '', third = ''] = parts;
  if (parts.length !== 3) return {};
  if (/^\d{4}$/.test(first)) return either(isoDate(Number(first), monthOf(second), Number(third)));
  if (!/^(\d\d){1,2}$/.test(third)) return {};
  const shortYear = third.length === 2;
  const year = Number(third) + (shortYear ? 1900 : 0);
  const dayFirst = isoDate(year, monthOf(second), Number(first));
  const monthFirst = isoDate(year, monthOf(first), Number(second));
  if (isWord(first) || isWord(second)) return { ...either(dayFirst ?? monthFirst), shortYear };
  return { 'day-first': dayFirst, 'month-first': monthFirst, shortYear };
}

const sameButForCentury = (a: string | undefined, b: string) => a?.slice(2) === b.slice(2);

/** The order that this date proves, by itself or beside the date in a PESEL. */
export function orderShownBy(text: string, fromPesel: string | undefined): DateOrder | undefined {
  const candidates = candidatesFor(text, { datesFrom1904: false });
  const fits = (date: string | undefined) => (fromPesel ? sameButForCentury(date, fromPesel) : date !== undefined);
  if (fits(candidates['day-first']) === fits(candidates['month-first'])) return undefined;
  return fits(candidates['day-first']) ? 'day-first' : 'month-first';
}

export function readBirthDate(text: string, fromPesel: string | undefined, habits: DateHabits): Reading {
  const { shortYear, ...candidates } = candidatesFor(text, habits);
  const dates = [...new Set(Object.values(candidates))].filter((date) => date !== undefined);
  const [date] = dates;
  if (!date || date < '1800') return { problem: 'invalid_date' };
  if (fromPesel) {
    const agrees = dates.some((date) => (shortYear ? sameButForCentury(date, fromPesel) : date === fromPesel));
    return agrees ? fromPesel : { problem: 'differs_from_pesel' };
  }
  // Up to 31, two digits could be a year of either century, or the day of a date that begins with its year.
  if (shortYear && date < '1932') return { problem: 'two_digit_year' };
  if (dates.length === 1) return date;
  // Where dates are written with dots, the day comes first.
  const order = habits.order ?? (/^\d+\./.test(text) ? 'day-first' : 'mixed');
  return (order !== 'mixed' && candidates[order]) || { problem: 'ambiguous_date' };
}

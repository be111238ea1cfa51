import { median } from './load.ts';

export const whole = (number) => Math.round(number).toLocaleString('en');
export const times = (ratio) => `${ratio.toFixed(ratio < 2 ? 2 : 1)}×`;
export const percent = (ratio) => `${Math.round(ratio * 100)}%`;
export const inUnit = (unit) => (number) => `${number < 10 ? number.toFixed(2) : whole(number)} ${unit}`;

const target = (words, holds) => (limit, format) => (value) => ({
  shown: format(value),
  target: `${words} ${format(limit).replace(/\.0+\b|(?<=\.\d)0\b/, '')}`,
  met: holds(value, limit),
  format,
});
export const atLeast = target('at least', (value, limit) => value >= limit);
export const atMost = target('at most', (value, limit) => value <= limit);
export const under = target('under', (value, limit) => value < limit);

const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function printHeader() {
  printRow('Measure', 'Result', 'Target', 'Detail');
  console.log('|---|---|---|---|');
}

/** A missed target shows in the row and in the exit code. */
export function report(measure, { shown, target, met }, detail) {
  printRow(measure, met ? shown : `${shown} (missed)`, target, detail);
  if (!met) process.exitCode = 1;
}

function describe(rounds) {
  const middle = (field) => whole(median(rounds.map((round) => round[field])));
  return `${middle('perSecond')}/s (${middle('cpuMicroseconds')} µs)`;
}

/** The median of the rounds' ratios, with the lowest and the highest. */
export function reportRatio(measure, judge, ours, theirs, more = '') {
  const ratios = ours.map(({ perSecond }, round) => perSecond / theirs[round].perSecond);
  const verdict = judge(median(ratios));
  const range = [Math.min(...ratios), Math.max(...ratios)].map(verdict.format).join(' to ');
  report(measure, verdict, `${describe(ours)} against ${describe(theirs)}; rounds ${range}${more}`);
}

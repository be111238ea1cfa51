import type { KeyboardEvent } from 'react';

const stopsIn = (part?: Element) => [
  ...(part?.querySelectorAll<HTMLElement>('li > :is(a, button):not(:disabled)') ?? []),
];
const minuteOf = (stop: HTMLElement) => Number(stop.parentElement?.dataset.minute);

/** Up and down go through a column. Left and right go to the nearest time in the next column that has any. */
export function moveByArrows(event: KeyboardEvent<HTMLElement>) {
  const columns = [...event.currentTarget.querySelectorAll('ol')].map(stopsIn).filter((stops) => stops.length > 0);
  const index = columns.findIndex((stops) => stops.some((stop) => stop === event.target));
  const column = columns[index];
  const from = column?.find((stop) => stop === event.target);
  if (!column || !from || event.altKey) return;
  const distance = (stop: HTMLElement) => Math.abs(minuteOf(stop) - minuteOf(from));
  const nearestIn = (stops: HTMLElement[] = []) => stops.toSorted((a, b) => distance(a) - distance(b))[0];
  const targets: Record<string, HTMLElement | undefined> = {
    ArrowUp: column[column.indexOf(from) - 1],
    ArrowDown: column[column.indexOf(from) + 1],
    ArrowLeft: nearestIn(columns[index - 1]),
    ArrowRight: nearestIn(columns[index + 1]),
  };
  if (!(event.key in targets)) return;
  event.preventDefault();
  targets[event.key]?.focus();
}

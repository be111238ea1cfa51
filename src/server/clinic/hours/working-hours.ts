import type { Hours, HoursBlock } from '../../../contract/clinic/hours.ts';
import type { FieldCode } from '../../../contract/errors.ts';
import { invalidFields } from '../../platform/api-error.ts';
import { minute } from '../../platform/clock.ts';
import { instantAt, weekdayOf } from './local-time.ts';

const minutesOf = (time: string) => Number(time.slice(0, 2)) * 60 + Number(time.slice(3));

export function assertWorkable(weekly: HoursBlock[]) {
  const errors = weekly.flatMap((block, index) => {
    const fault = (field: string, code: FieldCode) => [{ field: `weekly.${index}.${field}`, code }];
    if (block.to <= block.from) return fault('to', 'not_after_start');
    if (minutesOf(block.to) - minutesOf(block.from) < block.minutes) return fault('to', 'shorter_than_a_visit');
    const clashes = (other: HoursBlock) =>
      other.weekday === block.weekday && other.from < block.to && block.from < other.to;
    return weekly.slice(0, index).some(clashes) ? fault('from', 'blocks_overlap') : [];
  });
  if (errors.length === 0) return;
  const error = invalidFields(errors);
  if (errors.some(({ code }) => code === 'not_after_start')) {
    error.details.detail += '. Write hours that cross midnight as two blocks: one to 24:00, one from 00:00';
  }
  throw error;
}

export const weeklyOn = ({ weekly, upcoming }: Hours, day: string) =>
  upcoming.findLast(({ validFrom }) => validFrom <= day)?.weekly ?? weekly;

/** The blocks of one day as real instants, each with the slots that fit wholly inside it. */
export function blocksOn(day: string, weekly: HoursBlock[], zone: string) {
  return weekly
    .filter(({ weekday }) => weekday === weekdayOf(day))
    .map(({ from, to, minutes, room = null }) => {
      const [startsAt, endsAt] = [instantAt(day, from, zone, 'start'), instantAt(day, to, zone, 'end')];
      const length = minutes * minute;
      const slots = Array.from({ length: Math.floor((endsAt - startsAt) / length) }, (_, index) => ({
        startsAt: startsAt + index * length,
        endsAt: startsAt + (index + 1) * length,
        room,
      }));
      return { startsAt, endsAt, room, slots };
    });
}

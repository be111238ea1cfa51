import type { NewSeries } from '../../../contract/clinic/series.ts';
import { invalidField } from '../../platform/api-error.ts';
import type { Platform } from '../../platform/platform.ts';
import { addDays, dayOf, instantAt, timeOf } from '../hours/local-time.ts';
import { findSlot, slotsOverlapping } from '../slots/store.ts';
import type { StoredSlot } from '../slots/tables.ts';

export type Pattern = Pick<NewSeries, 'count' | 'everyWeeks' | 'instead'>;

/** The dates of a series, each with the time that is wanted and, if there is one, the slot for it. */
export async function datesOf({ db, config }: Platform, first: StoredSlot, { count, everyWeeks, instead }: Pattern) {
  const zone = config.CLINIC_TIME_ZONE;
  const { doctorId } = first;
  const [firstDate, time] = [dayOf(first.startsAt, zone), timeOf(first.startsAt, zone)];
  const dates = Array.from({ length: count }, (_, index) => addDays(firstDate, 7 * everyWeeks * index));
  const stray = instead.findIndex(({ date }) => !dates.includes(date));
  if (stray >= 0) throw invalidField(`instead.${stray}.date`, 'invalid');

  async function slotOn(date: string, startsAt: number) {
    if (date === firstDate) return first;
    // A change of the clocks can skip the time altogether.
    if (timeOf(startsAt, zone) !== time) return undefined;
    const slots = slotsOverlapping(db, [doctorId], { startsAt, endsAt: startsAt + 1 });
    return slots.where('startsAt', '=', startsAt).where('state', '!=', 'removed').executeTakeFirst();
  }

  const wanted = [];
  for (const date of dates) {
    const startsAt = instantAt(date, time, zone, 'start');
    const choice = instead.findIndex((other) => other.date === date);
    const slotId = instead[choice]?.slotId;
    if (slotId === null) continue;
    const slot = await (slotId ? findSlot(db, slotId) : slotOn(date, startsAt));
    if (slot && slot.doctorId !== doctorId) throw invalidField(`instead.${choice}.slotId`, 'invalid');
    wanted.push({ date, startsAt, slot });
  }
  if (wanted.length === 0) throw invalidField('instead', 'invalid');
  return wanted;
}

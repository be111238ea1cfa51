import type { Platform } from '../../platform/platform.ts';
import { today } from '../hours/days-off.ts';
import { isPublicHoliday } from '../hours/holidays.ts';
import { addDays, dayOf, daysFrom, startOfDay } from '../hours/local-time.ts';
import { covers, indexSpans, type Span } from '../hours/spans.ts';
import { absencesOf, hoursOf } from '../hours/store.ts';
import { blocksOn, weeklyOn } from '../hours/working-hours.ts';
import type { StoredSlot } from './tables.ts';

export const lastBookableDay = (platform: Platform) =>
  addDays(today(platform), platform.config.CLINIC_BOOKING_HORIZON_DAYS);

/** What a plan depends on besides the doctor's own data. When it changes, as it does each midnight, plan again. */
export function planStamp(platform: Platform) {
  const { CLINIC_TIME_ZONE, CLINIC_COUNTRY, CLINIC_REGION } = platform.config;
  return [lastBookableDay(platform), CLINIC_TIME_ZONE, CLINIC_COUNTRY, CLINIC_REGION].filter(Boolean).join(' ');
}

const shapeOf = ({ startsAt, endsAt }: Span) => `${startsAt} ${endsAt}`;

/** What a doctor's hours, absences and holidays call for from today on, and what they make of the `existing` slots. */
export async function planFor(platform: Platform, doctorId: string, existing: StoredSlot[]) {
  const { config } = platform;
  const zone = config.CLINIC_TIME_ZONE;
  const [firstDay, horizon] = [today(platform), lastBookableDay(platform)];
  const hours = await hoursOf(platform, doctorId);
  const absencesOver = indexSpans(await absencesOf(platform, doctorId, firstDay));
  // Visits booked under a longer horizon still lie within working hours.
  const lastPlanned = existing.findLast(({ origin }) => origin === 'hours')?.startsAt ?? 0;
  const lastDay = dayOf(Math.max(lastPlanned, startOfDay(horizon, zone)), zone);

  const blocks = [];
  const wanted = [];
  for (const day of daysFrom(firstDay, lastDay)) {
    const ofDay = blocksOn(day, weeklyOn(hours, day), zone);
    if (ofDay.length === 0 || (await isPublicHoliday(config, day))) continue;
    blocks.push(...ofDay);
    if (day <= horizon) wanted.push(...ofDay.flatMap(({ slots }) => slots));
  }
  const wantedShapes = new Set(wanted.map(shapeOf));
  const blocksOver = indexSpans(blocks);
  const blockOf = (slot: Span) => blocksOver(slot).find((block) => covers(block, slot));

  return {
    wanted: wanted.filter((slot) => absencesOver(slot).length === 0),
    roomOf: (slot: StoredSlot) => ((slot.origin === 'hours' && blockOf(slot)) || slot).room,
    withdrawalOf(slot: StoredSlot): StoredSlot['withdrawnBy'] {
      const [absence] = absencesOver(slot);
      if (absence) return absence.cause;
      if (slot.origin === 'hand' || wantedShapes.has(shapeOf(slot))) return null;
      return blockOf(slot) ? 'grid' : 'hours';
    },
  };
}

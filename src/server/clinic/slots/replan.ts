import { randomUUID } from 'node:crypto';
import type { Selectable } from 'kysely';
import type { Tables } from '../../platform/db/tables.ts';
import { batchesOf, lock } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { masksWith } from '../../security/accounts/store.ts';
import { isPublicHoliday } from '../hours/holidays.ts';
import { addDays, dayOf, daysFrom, startOfDay } from '../hours/local-time.ts';
import { absencesOf, slotsLock, weeklyHoursOf } from '../hours/store.ts';
import { blocksOn, overlap, type Span } from '../hours/working-hours.ts';
import { slotsOverlapping } from './store.ts';

type Slot = Selectable<Tables['slots']>;

const lastBookableDay = ({ config, clock }: Platform) =>
  addDays(dayOf(clock(), config.CLINIC_TIME_ZONE), config.CLINIC_BOOKING_HORIZON_DAYS);

/** What a plan depends on besides the doctor's own data. When it changes, as it does each midnight, plan again. */
export const planStamp = (platform: Platform) =>
  [lastBookableDay(platform), platform.config.CLINIC_TIME_ZONE, platform.config.CLINIC_COUNTRY].join(' ');

/** The working blocks from today on, and the slots that they call for within the horizon. */
async function planFor(platform: Platform, doctorId: string, today: string, existing: Slot[]) {
  const { CLINIC_TIME_ZONE: zone, CLINIC_COUNTRY: country } = platform.config;
  const weekly = await weeklyHoursOf(platform.db, doctorId);
  const horizon = lastBookableDay(platform);
  // Visits booked under a longer horizon still lie within working hours.
  const lastPlanned = existing.findLast(({ origin }) => origin === 'hours')?.startsAt ?? 0;
  const lastDay = dayOf(Math.max(lastPlanned, startOfDay(horizon, zone)), zone);
  const blocks: Span[] = [];
  const wanted: (Span & { room: string | null })[] = [];
  for (const day of daysFrom(today, lastDay)) {
    const ofDay = blocksOn(day, weekly, zone);
    if (ofDay.length === 0 || (await isPublicHoliday(country, day))) continue;
    blocks.push(...ofDay);
    if (day <= horizon) wanted.push(...ofDay.flatMap(({ slots }) => slots));
  }
  return { blocks, wanted: wanted.sort((a, b) => a.startsAt - b.startsAt) };
}

/** Both lists are sorted by start, so one pass over each is enough. */
function clearOf<Wanted extends Span>(wanted: Wanted[], taken: Span[]) {
  let next = 0;
  let takenUntil = 0;
  return wanted.filter(({ startsAt, endsAt }) => {
    for (let span = taken[next]; span && span.startsAt < endsAt; span = taken[++next]) {
      takenUntil = Math.max(takenUntil, span.endsAt);
    }
    return takenUntil <= startsAt;
  });
}

const shapeOf = ({ startsAt, endsAt, room }: Span & { room: string | null }) => `${startsAt} ${endsAt} ${room}`;

/**
 * Brings a doctor's future slots in line with their hours, leave, closures and holidays. It deletes only free
 * slots that it made itself. A booked one is marked as withdrawn, and one removed by hand keeps its time empty.
 */
export async function replan(platform: Platform, doctorId: string) {
  const { db, clock, config } = platform;
  await lock(db, slotsLock(doctorId));
  const now = clock();
  const today = dayOf(now, config.CLINIC_TIME_ZONE);
  const current = () =>
    slotsOverlapping(db, doctorId, { startsAt: now, endsAt: Number.MAX_SAFE_INTEGER }).orderBy('startsAt').execute();
  const existing = await current();
  const absences = await absencesOf(platform, doctorId, today);
  const { blocks, wanted } = await planFor(platform, doctorId, today, existing);
  const wantedShapes = new Set(wanted.map(shapeOf));

  function withdrawalOf(slot: Slot): Slot['withdrawnBy'] {
    const absence = absences.find((absence) => overlap(absence, slot));
    if (absence) return absence.cause;
    if (slot.origin === 'hand' || wantedShapes.has(shapeOf(slot))) return null;
    return blocks.some((block) => block.startsAt <= slot.startsAt && slot.endsAt <= block.endsAt) ? 'grid' : 'hours';
  }

  const changed = existing
    .map((slot) => ({ slot, cause: withdrawalOf(slot) }))
    .filter(({ slot, cause }) => cause !== slot.withdrawnBy);
  for (const withdrawnBy of new Set(changed.map(({ cause }) => cause))) {
    const ids = changed.filter(({ cause }) => cause === withdrawnBy).map(({ slot }) => slot.id);
    for (const batch of batchesOf(ids))
      await db.updateTable('slots').set({ withdrawnBy }).where('id', 'in', batch).execute();
  }
  // The state is tested by the delete itself, as a slot may have been booked since it was read.
  await db
    .deleteFrom('slots')
    .where((slot) => slot.and({ doctorId, state: 'free', origin: 'hours' }))
    .where('withdrawnBy', 'is not', null)
    .execute();

  const open = wanted.filter((slot) => slot.startsAt > now && !absences.some((absence) => overlap(absence, slot)));
  for (const batch of batchesOf(clearOf(open, await current()))) {
    const rows = batch.map(
      (slot) => ({ ...slot, id: randomUUID(), doctorId, origin: 'hours', state: 'free' }) as const,
    );
    await db.insertInto('slots').values(rows).execute();
  }
  await db
    .updateTable('working_hours')
    .set({ plannedFor: planStamp(platform) })
    .where('id', '=', doctorId)
    .execute();
}

/** For one doctor, or with `null` for all of them. */
export async function replanAround(platform: Platform, doctorId: string | null) {
  const { db } = platform;
  const everyone = db.selectFrom('users').select('id').where('roles', 'in', masksWith('doctor'));
  const ids = doctorId ? [doctorId] : (await everyone.execute()).map(({ id }) => id);
  // Taken together, the locks cannot deadlock with another closure's.
  if (ids.length > 1) await lock(db, ...ids.map(slotsLock));
  for (const id of ids) await replan(platform, id);
}

import type { ScheduleDay } from '../../../contract/clinic/schedule.ts';
import { instant } from '../../platform/clock.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { isPublicHoliday } from '../hours/holidays.ts';
import { spanOfDays } from '../hours/local-time.ts';
import { byStart, covers, overlap, type Span } from '../hours/spans.ts';
import { absencesOf } from '../hours/store.ts';
import { freeSlots } from '../slots/store.ts';
import { slotView } from '../slots/view.ts';
import { visibleVisits } from '../visits/store.ts';
import { eachOf, visitView } from '../visits/view.ts';

/** Whoever is only offered a time is not the doctor's patient yet, so only reception learns who it is. */
async function heldOn({ db, actor }: SignedInCall, doctorId: string, day: Span) {
  const holds = await db
    .selectFrom('holds')
    .leftJoin('users', 'users.id', 'heldFor')
    .select(['holds.id', 'startsAt', 'endsAt', 'heldFor', 'firstName', 'lastName'])
    .where('doctorId', '=', doctorId)
    .where('startsAt', '>=', day.startsAt)
    .where('startsAt', '<', day.endsAt)
    .orderBy('startsAt')
    .execute();
  return holds.map(({ id, startsAt, endsAt, heldFor, firstName, lastName }) => ({
    id,
    start: instant(startsAt),
    end: instant(endsAt),
    patient:
      actor.role === 'staff' && heldFor
        ? { id: heldFor, firstName: firstName ?? '', lastName: lastName ?? '' }
        : undefined,
  }));
}

export async function scheduleDay(
  call: SignedInCall,
  doctorId: string,
  date: string,
  { underWay = false } = {},
): Promise<ScheduleDay> {
  const day = spanOfDays(date, date, call.config.CLINIC_TIME_ZONE);
  const visits = await visibleVisits(call)
    .where('doctorId', '=', doctorId)
    .where('status', '!=', 'cancelled')
    .where('startsAt', '>=', day.startsAt)
    .where('startsAt', '<', day.endsAt)
    .orderBy('startsAt')
    .orderBy('visits.id')
    .execute();
  const free = await freeSlots(call, { doctorId, from: day.startsAt, to: day.endsAt, underWay });
  const slots = await free.orderBy('startsAt').execute();
  const absences = (await absencesOf(call, doctorId, date)).filter((absence) => overlap(absence, day)).sort(byStart);
  const allDay = absences.find((absence) => covers(absence, day));
  return {
    date,
    off: allDay?.cause ?? ((await isPublicHoliday(call.config, date)) ? 'holiday' : undefined),
    absences: absences.map(({ startsAt, endsAt, cause }) => ({
      start: instant(Math.max(startsAt, day.startsAt)),
      end: instant(Math.min(endsAt, day.endsAt)),
      cause,
    })),
    held: await heldOn(call, doctorId, day),
    visits: visits.map((visit) => visitView(call, visit, { revealed: true })),
    slots: slots.map((slot) => slotView(call, slot)),
  };
}

/** For the audit entries: everyone whom these days name. */
export const shownOn = (days: ScheduleDay[]) => eachOf(days.flatMap(({ visits, held }) => [...visits, ...held]));

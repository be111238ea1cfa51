import { randomUUID } from 'node:crypto';
import type { Role } from '../../../contract/domain/roles.ts';
import type { ErrorCode, ProblemDetails } from '../../../contract/errors.ts';
import { ApiError } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Services } from '../../security/services.ts';
import { addDays, spanOfDays } from '../hours/local-time.ts';
import { byStart, overlap } from '../hours/spans.ts';
import { type Need, needOf, openDiary } from '../slots/diary.ts';
import { lastBookableDay } from '../slots/plan.ts';
import type { StoredSlot } from '../slots/tables.ts';
import { addVisit, type Details } from '../visits/booking.ts';
import { tellOfVisits } from '../visits/messages.ts';
import { lockCalendars, visitsDuring } from '../visits/placing.ts';
import { datesOf, type Pattern } from './dates.ts';

type Cause = NonNullable<ProblemDetails['obstacles']>[number]['cause'];

const causes: Partial<Record<ErrorCode, Cause>> = {
  slot_taken: 'not_free',
  patient_busy: 'patient_busy',
  too_many_that_day: 'patient_busy',
};

/** The nearest few times that would do. Within three days, so that no two dates are offered the same one. */
async function timesNear(
  platform: Platform,
  who: { doctorId: string; patientId: string },
  need: Need,
  { date, startsAt }: { date: string; startsAt: number },
) {
  const { db, clock, config } = platform;
  const around = spanOfDays(addDays(date, -3), addDays(date, 3), config.CLINIC_TIME_ZONE);
  const { slots, spanAt } = await openDiary(db, [who.doctorId], around, need);
  const busy = await visitsDuring(db, who.patientId, around).execute();
  const wouldDo = (slot: StoredSlot) => {
    const span = slot.startsAt > clock() && slot.startsAt !== startsAt && overlap(slot, around) && spanAt(slot, need);
    return span && !busy.some((visit) => overlap(visit, span));
  };
  return slots
    .filter(wouldDo)
    .sort((a, b) => Math.abs(a.startsAt - startsAt) - Math.abs(b.startsAt - startsAt))
    .slice(0, 4)
    .sort(byStart)
    .map((slot) => ({ slotId: slot.id, start: instant(slot.startsAt) }));
}

/** Books what it can, so that it learns of every date in the way. If there is one, its refusal undoes the rest. */
export async function bookSeries(
  services: Services,
  first: StoredSlot,
  patientId: string,
  by: Role,
  wish: Pattern & Details,
) {
  const { doctorId } = first;
  // Reception knows the slot of an offer and not its doctor, whose other times the obstacles would name.
  if (first.state === 'held') throw new ApiError('slot_taken');
  await lockCalendars(services.db, patientId, doctorId);
  const details = { type: wish.type, reason: wish.reason, seriesId: randomUUID() };
  const visits = [];
  const blocked = [];
  for (const { slot, ...wanted } of await datesOf(services, first, wish)) {
    try {
      if (!slot) throw new ApiError('slot_taken');
      visits.push(await addVisit(services, slot, patientId, by, details));
    } catch (error) {
      const cause = error instanceof ApiError && causes[error.code];
      if (!cause) throw error;
      blocked.push({
        ...wanted,
        cause: !slot && wanted.date > lastBookableDay(services) ? 'too_far_ahead' : cause,
      } as const);
    }
  }

  if (blocked.length) {
    const obstacles = [];
    for (const { cause, ...wanted } of blocked) {
      const alternatives = await timesNear(services, { doctorId, patientId }, needOf(wish.type), wanted);
      obstacles.push({ date: wanted.date, cause, alternatives });
    }
    throw new ApiError('series_blocked', { dates: blocked.map(({ date }) => date), obstacles });
  }
  visits.sort(byStart);
  await tellOfVisits(services, visits, visits.length > 1 ? 'seriesBooked' : 'booked', by);
  return visits;
}

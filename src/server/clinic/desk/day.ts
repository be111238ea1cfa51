import type { DoctorsDay } from '../../../contract/clinic/desk.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { spanOfDays } from '../hours/local-time.ts';
import { scheduleDay } from '../schedule/days.ts';
import { longestSlot } from '../slots/store.ts';
import { visibleVisits } from '../visits/store.ts';

/** With those that began the evening before and run past midnight. */
export function visitsOn(call: SignedInCall, date: string) {
  const { startsAt, endsAt } = spanOfDays(date, date, call.config.CLINIC_TIME_ZONE);
  return visibleVisits(call)
    .where('status', '!=', 'cancelled')
    .where('startsAt', '>', startsAt - longestSlot)
    .where('startsAt', '<', endsAt)
    .where('endsAt', '>', startsAt);
}

export async function calendarOn(call: SignedInCall, date: string) {
  const { db, config } = call;
  const { startsAt, endsAt } = spanOfDays(date, date, config.CLINIC_TIME_ZONE);
  const withSlots = db
    .selectFrom('slots')
    .select('doctorId')
    .distinct()
    .where('state', 'in', ['free', 'held', 'booked'])
    .where('startsAt', '>=', startsAt)
    .where('startsAt', '<', endsAt);
  const withVisits = visitsOn(call, date).clearSelect().select('doctorId').distinct();
  const ids = [...(await withSlots.execute()), ...(await withVisits.execute())].map(({ doctorId }) => doctorId);
  const doctors = await db
    .selectFrom('users')
    .select(['id', 'firstName', 'lastName', 'specialty'])
    .where('id', 'in', ['', ...ids])
    .orderBy('searchName')
    .orderBy('id')
    .execute();

  const columns: DoctorsDay[] = [];
  for (const doctor of doctors) {
    const day = await scheduleDay(call, doctor.id, date, { underWay: true });
    if (day.visits.length || day.slots.length || day.held.length) columns.push({ ...day, doctor });
  }
  return columns;
}

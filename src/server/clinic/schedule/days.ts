import type { ScheduleDay } from '../../../contract/clinic/schedule.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { isPublicHoliday } from '../hours/holidays.ts';
import { spanOfDays } from '../hours/local-time.ts';
import { absencesOf } from '../hours/store.ts';
import { overlap } from '../hours/working-hours.ts';
import { freeSlots } from '../slots/store.ts';
import { slotView } from '../slots/view.ts';
import { visibleVisits } from '../visits/store.ts';
import { visitView } from '../visits/view.ts';

export async function scheduleDay(call: SignedInCall, doctorId: string, date: string): Promise<ScheduleDay> {
  const span = spanOfDays(date, date, call.config.CLINIC_TIME_ZONE);
  const visits = await visibleVisits(call)
    .where('doctorId', '=', doctorId)
    .where('status', '!=', 'cancelled')
    .where('startsAt', '>=', span.startsAt)
    .where('startsAt', '<', span.endsAt)
    .orderBy('startsAt')
    .execute();
  const free = await freeSlots(call, { doctorId, from: span.startsAt, to: span.endsAt });
  const slots = await free.orderBy('startsAt').execute();
  const absence = (await absencesOf(call, doctorId, date)).find((absence) => overlap(absence, span));
  return {
    date,
    off: absence?.cause ?? ((await isPublicHoliday(call.config.CLINIC_COUNTRY, date)) ? 'holiday' : undefined),
    visits: visits.map((visit) => visitView(call, visit, { revealed: true })),
    slots: slots.map((slot) => slotView(call, slot)),
  };
}

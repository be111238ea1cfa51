import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { Day, DayInput, listOf, paging } from '../fields.ts';
import { Slot } from './slots.ts';
import { Visit } from './visits.ts';

export const Rebooking = Visit.extend({
  phone: z.string().optional(),
  cause: z.enum(['leave', 'closure', 'hours', 'doctor_left']),
}).meta({ id: 'Rebooking' });
export type Rebooking = z.infer<typeof Rebooking>;

export const ScheduleDay = z.object({
  date: Day,
  off: z.enum(['leave', 'closure', 'holiday']).optional(),
  visits: z.array(Visit).describe('Cancelled visits are left out'),
  slots: z.array(Slot),
});
export type ScheduleDay = z.infer<typeof ScheduleDay>;

export const scheduleEndpoints = {
  'GET /me/schedule': {
    summary: "List a doctor's own visits, free slots and days off, day by day",
    query: z.strictObject({ from: DayInput, days: z.coerce.number<number>().int().min(1).max(7).default(1) }),
    response: listOf(ScheduleDay),
  },
  'GET /me/schedule/pulse': {
    summary: "A value that changes whenever one of the doctor's visits around today does; it names no patient",
    response: z.object({ pulse: z.string() }),
  },
  'POST /doctors/:id/reveal-day': {
    summary: "Show reception one doctor's day; this lands in each patient's access log",
    body: z.strictObject({ date: DayInput }),
    response: ScheduleDay,
  },
  'GET /rebookings/count': {
    summary: 'Count the visits that need another time',
    response: z.object({ count: z.number() }),
  },
  'POST /rebookings/reveal': {
    summary: "List the visits that need another time; this lands in each patient's access log",
    body: z.strictObject(paging),
    response: listOf(Rebooking),
  },
} as const satisfies Endpoints;

/** These show reception the doctor of many patients at once. A doctor's own schedule tells them nothing new. */
const revealsDoctors = { inAccessLog: true, alertFactor: 4, alertRole: 'staff' } as const;

export const scheduleAuditActions = {
  'schedule.read': revealsDoctors,
  'rebookings.read': revealsDoctors,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof scheduleEndpoints> {}
  interface AuditActions extends Readonly<typeof scheduleAuditActions> {}
}

import { z } from 'zod';
import { listsPeople, opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { DayInput, listOf, paging } from '../fields.ts';
import { Doctor } from './doctors.ts';
import { revealsDoctors, ScheduleDay } from './schedule.ts';
import { AsShown, Visit } from './visits.ts';

export const rebookingCauses = ['leave', 'closure', 'hours', 'doctor_left'] as const;
export type RebookingCause = (typeof rebookingCauses)[number];

export const Rebooking = Visit.extend({
  phone: z.string().optional(),
  cause: z.enum(rebookingCauses),
  toldBy: z.enum(['email', 'sms', 'desk']).optional().describe('How the patient has been told'),
}).meta({ id: 'Rebooking' });
export type Rebooking = z.infer<typeof Rebooking>;

export const DoctorsDay = ScheduleDay.extend({ doctor: Doctor });
export type DoctorsDay = z.infer<typeof DoctorsDay>;

const TodayByDefault = DayInput.optional().describe('Today by default');

export const deskEndpoints = {
  'GET /desk/day': {
    summary: "List a day's visits that are not cancelled and have not happened, by start, 200 to a page",
    query: z.strictObject({ date: TodayByDefault, ...paging }),
    response: listOf(Visit),
  },
  'POST /desk/calendar': {
    summary: "Show reception the day of each doctor who has visits or slots; this lands in each patient's access log",
    body: z.strictObject({ date: TodayByDefault }),
    response: listOf(DoctorsDay),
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
  'POST /rebookings/:id/told': {
    summary: 'Mark that reception has told the patient that this visit needs another time',
    body: AsShown,
    errors: ['changed_meanwhile'],
  },
} as const satisfies Endpoints;

export const deskAuditActions = {
  'desk.day_read': { ...listsPeople, repeats: 'never' },
  // Today's patients are reception's work however many they are. Other days can be trawled.
  'desk.today_revealed': { inAccessLog: true, repeats: 'never' },
  'desk.day_revealed': { ...revealsDoctors, repeats: 'never' },
  'rebookings.read': revealsDoctors,
  'rebookings.told': opensRecord,
} as const;

declare module '../api.ts' {
  interface Api extends Readonly<typeof deskEndpoints> {}
  interface AuditActions extends Readonly<typeof deskAuditActions> {}
}

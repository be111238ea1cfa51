import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { Day, DayInput, Instant, listOf, Paging, Person, paging, upTo } from '../fields.ts';
import { clinicLimits } from './limits.ts';
import { Slot } from './slots.ts';
import { Visit } from './visits.ts';

const Span = z.object({ start: Instant, end: Instant });

export const ScheduleDay = z.object({
  date: Day,
  off: z.enum(['leave', 'closure', 'holiday']).optional().describe('For the whole day'),
  absences: z.array(Span.extend({ cause: z.enum(['leave', 'closure']) })).describe('Cut to the day'),
  held: z
    .array(Span.extend({ id: z.string(), patient: Person.optional() }))
    .describe('Time that is held for a request or for the waiting list; only reception learns for which patient'),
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
    response: z.object({
      files: z.string().describe('Changes when a file of those visits is added or retracted'),
      pulse: z.string(),
    }),
  },
  'POST /doctors/:id/reveal-day': {
    summary: "Show reception one doctor's day; this lands in each patient's access log",
    body: z.strictObject({ date: DayInput }),
    response: ScheduleDay,
  },
  'GET /me/missing-notes': {
    summary: `List a doctor's visits of the last ${clinicLimits.daysOfMissingNotes} days that are finished or have happened, and have no note, latest first`,
    query: Paging,
    response: listOf(Visit),
  },
  'GET /me/missing-notes/count': { summary: 'Count those visits', response: z.object({ count: z.number() }) },
  'POST /me/patients/search': {
    summary: 'Find by name those who have or had a visit with this doctor',
    body: z.strictObject({ q: upTo(200), ...paging }),
    response: listOf(Person.extend({ birthDate: Day.optional() })),
  },
} as const satisfies Endpoints;

/** It shows reception the doctor of many patients at once. A doctor's own schedule tells them nothing new. */
export const revealsDoctors = { inAccessLog: true, alertFactor: 4, alertRole: 'staff', repeats: 'when asked' } as const;

export const scheduleAuditActions = { 'schedule.read': revealsDoctors };

declare module '../api.ts' {
  interface Api extends Readonly<typeof scheduleEndpoints> {}
  interface AuditActions extends Readonly<typeof scheduleAuditActions> {}
}

import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { Day, DayInput, Id, Instant, InstantInput, listOf, Paging, Person, paging } from '../fields.ts';
import { Doctor, Slot } from './slots.ts';

export const visitStatuses = ['booked', 'arrived', 'no_show', 'cancelled'] as const;
export type VisitStatus = (typeof visitStatuses)[number];

export const visitActions = [
  'cancel',
  'move',
  'markArrival',
  'undoArrival',
  'markNoShow',
  'undoNoShow',
  'revealDoctor',
  'readNote',
  'writeNote',
] as const;

export const Visit = z
  .object({
    id: z.string(),
    reference: z.string(),
    start: Instant,
    end: Instant,
    status: z.enum(visitStatuses),
    patient: Person,
    doctor: Doctor.optional().describe('Withheld from reception, as is the room'),
    room: z.string().optional(),
    hasNote: z.boolean().optional().describe('Only for those who may read the note'),
    actions: z.array(z.enum(visitActions)),
  })
  .meta({ id: 'Visit' });
export type Visit = z.infer<typeof Visit>;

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

const bookingErrors = ['slot_taken', 'patient_busy'] as const;
const AsShown = z.strictObject({
  expectedStart: InstantInput.optional().describe('The start that the person saw; a visit moved since is left alone'),
});
const changedVisit = { response: Visit, errors: ['changed_meanwhile'] } as const;
const change = { body: AsShown, ...changedVisit };
const undoing = { query: AsShown, ...changedVisit };

export const visitEndpoints = {
  'POST /visits': {
    summary: 'Book a slot',
    body: z.strictObject({ slotId: Id, patientId: Id.optional() }),
    status: 201,
    response: Visit,
    errors: [...bookingErrors, 'too_many_bookings'],
  },
  'GET /visits/:id': { summary: 'Read a visit', response: Visit },
  'POST /visits/:id/cancel': { summary: 'Cancel a visit and free its slot', ...change },
  'POST /visits/:id/move': {
    summary: 'Move a visit to another slot; if that fails, the old one is kept',
    body: AsShown.extend({ slotId: Id }),
    response: Visit,
    errors: [...bookingErrors, 'changed_meanwhile'],
  },
  'POST /visits/:id/arrival': { summary: 'Mark that the patient has arrived', ...change },
  'DELETE /visits/:id/arrival': { summary: 'Take back an arrival', ...undoing },
  'POST /visits/:id/no-show': { summary: 'Mark that the patient did not come', ...change },
  'DELETE /visits/:id/no-show': { summary: 'Take back a no-show', ...undoing },
  'POST /visits/:id/reveal-doctor': {
    summary: "Show reception the doctor of a visit; this lands in the patient's access log",
    response: Visit,
  },
  'GET /visits/:id/calendar.ics': { summary: 'Download a visit for a calendar app', produces: 'text/calendar' },
  'GET /users/:id/calendar': {
    summary: 'List visits that are neither cancelled nor over, soonest first',
    query: Paging,
    response: listOf(Visit),
  },
  'GET /users/:id/history': {
    summary: 'List ended and cancelled visits, latest first',
    query: Paging,
    response: listOf(Visit),
  },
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

import { z } from 'zod';
import { opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Id, Instant, InstantInput, listOf, Paging, Person } from '../fields.ts';
import { Doctor } from './doctors.ts';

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
} as const satisfies Endpoints;

export const visitAuditActions = {
  'calendar.read': opensRecord,
  'history.read': opensRecord,
  'visit.booked': opensRecord,
  'visit.read': opensRecord,
  'visit.doctor_revealed': opensRecord,
  'visit.moved': opensRecord,
  'visit.cancelled': opensRecord,
  'visit.attendance_changed': opensRecord,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof visitEndpoints> {}
  interface AuditActions extends Readonly<typeof visitAuditActions> {}
}

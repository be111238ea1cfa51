import { z } from 'zod';
import { listsPeople, opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Id, Instant, InstantInput, listOf, Paging, Person, text } from '../fields.ts';
import { Doctor } from './doctors.ts';
import { clinicLimits } from './limits.ts';
import { Minutes, visitModes } from './visit-types.ts';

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
  'retractNote',
  'finish',
  'undoFinish',
  'editReason',
  'cancelRest',
  'bookFollowUp',
  'withdraw',
] as const;

export const Visit = z
  .object({
    id: z.string(),
    reference: z.string(),
    start: Instant,
    end: Instant,
    status: z.enum(visitStatuses),
    patient: Person,
    doctor: Doctor.optional().describe('Withheld from reception, as are the room and the type'),
    room: z.string().optional(),
    type: z.object({ id: z.string(), name: z.string() }).optional(),
    mode: z.enum(visitModes).optional().describe('Of a visit that has a type'),
    reason: z.string().optional().describe('Only for the patient and the doctor'),
    seriesId: z.string().optional(),
    arrivedAt: Instant.optional().describe('Absent for a visit that was entered afterwards'),
    withDoctor: z.boolean().optional().describe('The patient has arrived, and the doctor has begun to write'),
    onCall: z.boolean().optional().describe('The doctor has let the patient into the call, and both are still on it'),
    finishedAt: Instant.optional(),
    needsRebooking: z.boolean().optional().describe('The doctor will not be there'),
    confirmed: z.boolean().optional().describe('The patient has answered a reminder'),
    patientInactive: z.boolean().optional().describe("The patient's account is deactivated, and gets no reminder"),
    hasNote: z.boolean().optional().describe('Only for those who may read the note'),
    takesFiles: z.boolean().optional().describe('The caller can attach a file'),
    hasFiles: z.boolean().optional().describe('For those who can read its note: it has a file to show them'),
    noteRetracted: z
      .boolean()
      .optional()
      .describe('For its doctor: the note that they can read is one that they have retracted'),
    actions: z.array(z.enum(visitActions)),
  })
  .meta({ id: 'Visit' });
export type Visit = z.infer<typeof Visit>;

export const bookingErrors = ['slot_taken', 'patient_busy', 'type_not_given', 'too_many_that_day'] as const;
const Reason = text(clinicLimits.visitReasonLength).describe("In the patient's words");
export const Booking = z.strictObject({
  slotId: Id,
  patientId: Id.optional(),
  typeId: Id.optional(),
  reason: Reason.optional(),
});
export type Booking = z.output<typeof Booking>;
export const AsShown = z.strictObject({
  expectedStart: InstantInput.optional().describe('The start that the person saw; a visit moved since is left alone'),
});
const changedVisit = { response: Visit, errors: ['changed_meanwhile'] } as const;
const change = { body: AsShown, ...changedVisit };
const undoing = { query: AsShown, ...changedVisit };

export const visitEndpoints = {
  'POST /visits': {
    summary: 'Book a slot, or take an offer from the waiting list; one of an earlier time moves its visit',
    body: Booking,
    status: 201,
    response: Visit,
    errors: [...bookingErrors, 'too_many_bookings'],
  },
  'POST /visits/unscheduled': {
    summary: 'Enter a visit that needs no slot: a walk-in, a squeeze-in, or one of the past week',
    body: z.strictObject({
      patientId: Id,
      doctorId: Id,
      minutes: Minutes,
      start: InstantInput.optional().describe('Now by default'),
      typeId: Id.optional(),
      arrived: z.boolean().optional().describe('By default, whether it has started'),
      ifFree: z.boolean().optional().describe("Refuse to overlap the doctor's other visits; always so for a doctor"),
    }),
    status: 201,
    response: Visit,
    errors: ['patient_busy', 'doctor_busy', 'doctor_away', 'type_not_given', 'visit_not_today'],
  },
  'GET /visits/:id': { summary: 'Read a visit', response: Visit },
  'POST /visits/:id/cancel': { summary: 'Cancel a visit and free its slot', ...change },
  'POST /visits/:id/withdraw': {
    summary: 'Cancel a visit that was entered after its end by mistake; nobody is written to',
    errors: ['changed_meanwhile'],
  },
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
  'POST /visits/:id/finish': { summary: 'Finish a visit; saving a note does so too', ...change },
  'DELETE /visits/:id/finish': { summary: 'Take back the finishing of a visit that has no note', ...undoing },
  'PUT /visits/:id/reason': {
    summary: "Change the patient's reason for a visit; an empty one removes it",
    body: z.strictObject({ reason: Reason }),
    ...changedVisit,
  },
  'POST /visits/:id/reveal-doctor': {
    summary: "Show reception the doctor of a visit; this lands in the patient's access log",
    response: Visit,
  },
  'GET /visits/:id/calendar.ics': { summary: 'Download a visit for a calendar app', produces: 'text/calendar' },
  'GET /users/:id/calendar': {
    summary:
      'List visits that are neither cancelled nor over, soonest first; for reception, until they have happened; for a patient, also a late video visit',
    query: Paging,
    response: listOf(Visit),
  },
  'GET /users/:id/history': {
    summary: 'List ended and cancelled visits, latest first; for a patient, without a late video visit',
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
  // A desk marks everyone who comes in, and only visits of the day can be marked.
  'visit.attendance_changed': listsPeople,
  'visit.finished': opensRecord,
  'visit.reason_changed': opensRecord,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof visitEndpoints> {}
  interface AuditActions extends Readonly<typeof visitAuditActions> {}
}

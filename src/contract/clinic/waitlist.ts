import { z } from 'zod';
import { listsPeople, opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Flag, Id, Instant, line, listOf, Person, paging } from '../fields.ts';
import { limits } from '../limits.ts';
import { Doctor } from './doctors.ts';
import { EndOfDay, TimeOfDay } from './hours.ts';

export const waitlistActions = ['leave', 'decline', 'reveal'] as const;

export const WaitlistEntry = z
  .object({
    id: z.string(),
    patient: Person,
    phone: z.string().optional(),
    since: Instant,
    until: Instant,
    doctor: Doctor.optional().describe("Withheld from reception, as are the specialty, the type and an offer's doctor"),
    specialty: z.string().optional(),
    type: z.object({ id: z.string(), name: z.string() }).optional(),
    visit: z.object({ id: z.string(), start: Instant }).optional().describe('The visit that is wanted earlier'),
    weekdays: z.array(z.number()),
    fromTime: z.string(),
    toTime: z.string(),
    offer: z
      .object({ slotId: z.string(), start: Instant, end: Instant, expiresAt: Instant, doctor: Doctor.optional() })
      .optional()
      .describe('`POST /visits` with its `slotId` takes it'),
    actions: z.array(z.enum(waitlistActions)),
  })
  .meta({ id: 'WaitlistEntry' });
export type WaitlistEntry = z.infer<typeof WaitlistEntry>;

const NewEntry = z
  .strictObject({
    doctorId: Id.optional(),
    specialty: line(limits.nameLength).optional(),
    patientId: Id.optional(),
    visitId: Id.optional().describe("For an earlier time than this visit's; by default with its doctor"),
    typeId: Id.optional().describe('A visit keeps its own'),
    weekdays: z.array(z.int().min(1).max(7)).min(1).max(7).default([1, 2, 3, 4, 5, 6, 7]).describe('1 is Monday'),
    fromTime: TimeOfDay.default('00:00').describe('The earliest start that suits'),
    toTime: EndOfDay.default('24:00').describe('A start must be before it'),
  })
  .refine((entry) => entry.doctorId || entry.specialty || entry.visitId, { path: ['doctorId'], ...as('required') })
  .refine((entry) => !(entry.doctorId && entry.specialty), { path: ['specialty'], ...as('invalid') })
  .refine(({ fromTime, toTime }) => toTime > fromTime, { path: ['toTime'], ...as('not_after_start') });
export type NewEntry = z.output<typeof NewEntry>;

export const waitlistEndpoints = {
  'POST /waitlist': {
    summary: 'Join the waiting list; asking for the same again changes the wishes and keeps the place',
    body: NewEntry,
    status: 201,
    response: WaitlistEntry,
    errors: ['too_many_waits', 'type_not_given', 'changed_meanwhile'],
  },
  'GET /waitlist': {
    summary: 'List everyone who waits, first in line first',
    query: z.strictObject({ offered: Flag.optional().describe('Only those for whom a time is held'), ...paging }),
    response: listOf(WaitlistEntry),
  },
  'GET /waitlist/count': {
    summary: 'Count the places on the waiting list, and the open offers',
    response: z.object({ waiting: z.number(), offers: z.number() }),
  },
  'GET /users/:id/waitlist': { summary: 'List what a patient waits for', response: listOf(WaitlistEntry) },
  'POST /waitlist/:id/reveal': {
    summary: "Show reception what a patient waits for; this lands in the patient's access log",
    response: WaitlistEntry,
  },
  'POST /waitlist/:id/decline': {
    summary: 'Turn an offer down and keep the place; the time passes on',
    body: z.strictObject({ expectedSlotId: Id.optional().describe('The offer that the person saw') }),
    response: WaitlistEntry,
    errors: ['changed_meanwhile'],
  },
  'DELETE /waitlist/:id': { summary: 'Leave the waiting list' },
} as const satisfies Endpoints;

export const waitlistAuditActions = {
  'waitlist.joined': opensRecord,
  'waitlist.read': { ...opensRecord, repeats: 'when asked' },
  'waitlist.listed': { ...listsPeople, repeats: 'never' },
  'waitlist.revealed': opensRecord,
  'waitlist.declined': opensRecord,
  'waitlist.left': opensRecord,
} as const;

declare module '../api.ts' {
  interface Api extends Readonly<typeof waitlistEndpoints> {}
  interface AuditActions extends Readonly<typeof waitlistAuditActions> {}
}

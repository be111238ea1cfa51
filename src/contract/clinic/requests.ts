import { z } from 'zod';
import { opensRecord, trailOnly } from '../audit-actions.ts';
import { channels } from '../channels.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Day, DayInput, Id, Instant, listOf, paging, upTo } from '../fields.ts';
import { languages } from '../languages.ts';
import { userFields } from '../security/accounts.ts';
import { doctorEndpoints } from './doctors.ts';
import { SlotFilter, slotEndpoints } from './slots.ts';
import { visitModes, visitTypeEndpoints } from './visit-types.ts';
import { Visit } from './visits.ts';

const NewRequest = z
  .strictObject({
    slotId: Id,
    typeId: Id.optional(),
    firstName: userFields.firstName.default(''),
    lastName: userFields.lastName.default(''),
    birthDate: DayInput,
    email: userFields.email.unwrap().optional(),
    phone: userFields.phone.unwrap().optional(),
    confirmBy: z.enum(channels).describe('Where the code goes, and later the answer'),
    language: z.enum(languages).optional(),
    acceptsPrivacyNotice: z.literal(true, as('required')),
  })
  .refine(({ confirmBy, email }) => confirmBy !== 'email' || email, { path: ['email'], ...as('required') })
  .refine(({ confirmBy, phone }) => confirmBy !== 'sms' || phone, { path: ['phone'], ...as('required') });
export type NewRequest = z.output<typeof NewRequest>;

export const BookingRequest = z
  .object({
    id: z.string(),
    firstName: z.string(),
    lastName: z.string(),
    birthDate: Day,
    email: z.string().optional(),
    phone: z.string().optional(),
    confirmBy: z.enum(channels).describe('Only this contact is known to be theirs'),
    start: Instant,
    mode: z.enum(visitModes).optional(),
    held: z.boolean().describe('False once the time has gone, as after leave'),
    expiresAt: Instant,
  })
  .meta({ id: 'BookingRequest' });
export type BookingRequest = z.infer<typeof BookingRequest>;

const ifOn = { errors: ['not_found'] } as const;
const PublicFilter = SlotFilter.omit({ visitId: true, underWay: true }).extend(paging);

export const requestEndpoints = {
  'GET /public/doctors': { ...doctorEndpoints['GET /doctors'], ...ifOn },
  'GET /public/visit-types': {
    ...visitTypeEndpoints['GET /visit-types'],
    summary: 'List the types of visit that patients may book',
    ...ifOn,
  },
  'GET /public/slots': { ...slotEndpoints['GET /slots'], query: PublicFilter, ...ifOn },
  'GET /public/slots/days': { ...slotEndpoints['GET /slots/days'], query: PublicFilter, ...ifOn },
  'GET /public/request-form': {
    summary: "Read the clinic's privacy notice, and the ways in which it can send a code",
    response: z.object({ privacyNotice: z.string().optional(), confirmBy: z.array(z.enum(channels)) }),
    ...ifOn,
  },
  'POST /public/requests': {
    summary: 'Ask for a first visit, and get a code by mail or SMS; nothing is held yet',
    body: NewRequest,
    status: 202,
    response: z.object({ id: z.string() }),
    errors: ['not_found', 'slot_taken', 'type_not_given', 'requests_full', 'rate_limited'],
  },
  'POST /public/requests/:id/confirm': {
    summary: 'Give the code; the time is then held until reception answers',
    body: z.strictObject({
      code: upTo(20),
      instead: z.strictObject({ slotId: Id, typeId: Id.optional() }).optional().describe('After `slot_taken`'),
    }),
    response: z.object({ start: Instant }),
    errors: [
      'not_found',
      'wrong_code',
      'request_lapsed',
      'slot_taken',
      'type_not_given',
      'request_pending',
      'requests_full',
      'rate_limited',
    ],
  },
  'GET /requests': {
    summary: 'List the requests that await an answer, by start, without their doctor or type',
    response: listOf(BookingRequest),
  },
  'GET /requests/count': { summary: 'Count those requests', response: z.object({ count: z.number() }) },
  'POST /requests/:id/accept': {
    summary: 'Book a request for a known patient, whose details stay as they are, or for a new one',
    body: z.strictObject({ patientId: Id.optional().describe('Without it, a patient is registered') }),
    status: 201,
    response: Visit,
    errors: ['slot_taken', 'patient_busy', 'type_not_given', 'account_inactive'],
  },
  'POST /requests/:id/decline': { summary: 'Decline a request, tell its sender and erase it' },
} as const satisfies Endpoints;

export const requestAuditActions = {
  'requests.listed': { ...trailOnly, repeats: 'never' },
  'request.accepted': opensRecord,
  'request.declined': trailOnly,
} as const;

declare module '../api.ts' {
  interface Api extends Readonly<typeof requestEndpoints> {}
  interface AuditActions extends Readonly<typeof requestAuditActions> {}
}

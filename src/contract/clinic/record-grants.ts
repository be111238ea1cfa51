import { z } from 'zod';
import { opensRecord, trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Id, Instant, listOf, Paging, Person } from '../fields.ts';

export const grounds = ['agreed_in_person', 'emergency', 'copy_requested'] as const;
export type Ground = (typeof grounds)[number];

export const RecordGrant = z
  .object({
    doctor: Person,
    since: Instant,
    ground: z.enum(grounds).optional().describe('Absent where the patient opened the record'),
    until: Instant.optional(),
  })
  .meta({ id: 'RecordGrant' });
export type RecordGrant = z.infer<typeof RecordGrant>;

export const recordGrantEndpoints = {
  'GET /users/:id/record-grants': {
    summary: 'List the doctors to whom the whole record is open; a doctor sees only their own',
    response: listOf(RecordGrant).extend({ actions: z.array(z.enum(['grant', 'openForADay'])) }),
  },
  'POST /users/:id/record-grants': {
    summary: 'Open the whole record to a doctor, read-only',
    body: z.strictObject({ doctorId: Id }),
    status: 201,
    response: RecordGrant,
  },
  'DELETE /users/:id/record-grants/:doctorId': { summary: 'Close it to that doctor again, whoever opened it' },
  'POST /users/:id/record-openings': {
    summary: 'Open the whole record to yourself for 24 hours, on a ground; the patient is told',
    body: z.strictObject({ ground: z.enum(grounds) }),
    status: 201,
    response: RecordGrant,
    errors: ['account_too_new'],
  },
  'GET /record-openings': {
    summary: 'List those openings, newest first, without their patients',
    query: Paging,
    response: listOf(RecordGrant),
  },
} as const satisfies Endpoints;

export const recordGrantAuditActions = {
  'record.granted': opensRecord,
  'record.closed': opensRecord,
  'record.opened': opensRecord,
  'record_openings.read': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof recordGrantEndpoints> {}
  interface AuditActions extends Readonly<typeof recordGrantAuditActions> {}
}

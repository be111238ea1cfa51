import { z } from 'zod';
import { opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Instant, listOf, Person } from '../fields.ts';

export const attemptOutcomes = ['reached', 'no_answer'] as const;

export const ContactAttempt = z
  .object({ id: z.string(), at: Instant, outcome: z.enum(attemptOutcomes) })
  .meta({ id: 'ContactAttempt' });
export type ContactAttempt = z.infer<typeof ContactAttempt>;

export const ringingEndpoints = {
  'GET /visits/:id/contact-attempts': {
    summary: 'List the attempts to reach the patient of a remote visit, oldest first',
    response: listOf(ContactAttempt).extend({
      phones: z
        .array(Person.extend({ phone: z.string() }))
        .describe("For its doctor: the patient's and their guardians'"),
      actions: z.array(z.literal('add')),
    }),
  },
  'POST /visits/:id/contact-attempts': {
    summary: 'Record one. Reaching the patient counts as their arrival',
    body: z.strictObject({ outcome: z.enum(attemptOutcomes) }),
    status: 201,
    response: ContactAttempt,
    errors: ['too_many_entries', 'changed_meanwhile'],
  },
} as const satisfies Endpoints;

export const ringingAuditActions = { 'contact_attempts.read': opensRecord, 'contact_attempt.added': opensRecord };

declare module '../api.ts' {
  interface Api extends Readonly<typeof ringingEndpoints> {}
  interface AuditActions extends Readonly<typeof ringingAuditActions> {}
}

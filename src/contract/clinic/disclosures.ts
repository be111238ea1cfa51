import { z } from 'zod';
import { listsPeople, opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Id, Instant, line, listOf, Paging, Person } from '../fields.ts';

export const disclosureWays = ['printout', 'electronic', 'viewing'] as const;

export const Disclosure = z
  .object({
    id: z.string(),
    at: Instant,
    patient: Person,
    by: Person,
    way: z.enum(disclosureWays),
    scope: z
      .enum(['visit', 'own_visits', 'whole_record'])
      .describe('`own_visits`: all with the doctor who released it'),
    recipient: z.string().optional().describe('Absent where a doctor downloaded a copy and named nobody'),
  })
  .meta({ id: 'Disclosure' });
export type Disclosure = z.infer<typeof Disclosure>;

export const disclosureEndpoints = {
  'POST /users/:id/disclosures': {
    summary: 'Enter a copy that you are releasing in the register; download it with the `id` as `disclosureId`',
    body: z.strictObject({ way: z.enum(disclosureWays), recipient: line(200), visitId: Id.optional() }),
    status: 201,
    response: Disclosure,
  },
  'GET /users/:id/disclosures': {
    summary: 'List the copies of a record that have been released, newest first',
    query: Paging,
    response: listOf(Disclosure),
  },
  'GET /disclosures': {
    summary: 'Read the register of disclosures, newest first',
    query: Paging,
    response: listOf(Disclosure),
  },
} as const satisfies Endpoints;

export const disclosureAuditActions = { 'record.released': opensRecord, 'disclosures.read': listsPeople };

declare module '../api.ts' {
  interface Api extends Readonly<typeof disclosureEndpoints> {}
  interface AuditActions extends Readonly<typeof disclosureAuditActions> {}
}

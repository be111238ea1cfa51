import { z } from 'zod';
import { opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Instant, line, Person, text } from '../fields.ts';
import { clinicLimits } from './limits.ts';

export const factKinds = ['allergy', 'condition', 'medicine'] as const;
export type FactKind = (typeof factKinds)[number];

export const Fact = z
  .object({
    id: z.string(),
    text: z.string().optional().describe('Absent where it says that none is known'),
    writtenAt: Instant,
    author: Person.optional().describe('Withheld from other doctors, as it would tell whom else the patient sees'),
    endedAt: Instant.optional(),
    retracted: z
      .object({ at: Instant, reason: z.string() })
      .optional()
      .describe('Only those who wrote or retracted it still see it'),
  })
  .meta({ id: 'Fact' });
export type Fact = z.infer<typeof Fact>;

const Section = z
  .object({ state: z.enum(['not_asked', 'none_known', 'listed']), current: z.array(Fact), earlier: z.array(Fact) })
  .meta({ id: 'SummarySection' });

export const Summary = z
  .object({ allergy: Section, condition: Section, medicine: Section, actions: z.array(z.literal('write')) })
  .meta({ id: 'Summary' });
export type Summary = z.infer<typeof Summary>;

const kind = z.enum(factKinds);

export const summaryEndpoints = {
  'GET /users/:id/summary': {
    summary: "Read a patient's allergies, chronic conditions and regular medicines",
    response: Summary,
  },
  'POST /users/:id/facts': {
    summary: 'Add one of them',
    body: z.strictObject({ kind, text: line(clinicLimits.factLength) }),
    status: 201,
    response: Fact,
    errors: ['too_many_entries', 'changed_meanwhile'],
  },
  'POST /users/:id/none-known': {
    summary: 'Say that the patient has been asked, and that none of a kind is known; refused while any is listed',
    body: z.strictObject({ kind }),
    status: 201,
    response: Fact,
    errors: ['changed_meanwhile'],
  },
  'POST /facts/:id/end': {
    summary: 'Say that one no longer holds; it stays in the record',
    errors: ['changed_meanwhile', 'account_too_new'],
  },
  'POST /facts/:id/retract': {
    summary: 'Say that one was never true, which hides it from the patient',
    body: z.strictObject({ reason: text(clinicLimits.reasonLength).regex(/\S/, as('required')) }),
    errors: ['changed_meanwhile', 'account_too_new'],
  },
} as const satisfies Endpoints;

export const summaryAuditActions = { 'summary.read': opensRecord, 'summary.changed': opensRecord };

declare module '../api.ts' {
  interface Api extends Readonly<typeof summaryEndpoints> {}
  interface AuditActions extends Readonly<typeof summaryAuditActions> {}
}

import { z } from 'zod';
import { opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Id, Instant, listOf, Person } from '../fields.ts';
import { User } from '../security/accounts.ts';

export const copiedFields = ['pesel', 'birthDate', 'email', 'phone'] as const;

const obstacles = ['different_people', 'patient_busy', 'too_many_entries'] as const;

const Pair = z.strictObject({ duplicateId: Id });

export const MergePreview = z
  .object({
    copied: z.array(z.enum([...copiedFields, 'file'])).describe('What only the duplicate has, and is carried over'),
    comingVisits: z.number().describe('Of the duplicate. How many have been is not for reception to know'),
    obstacle: z.enum(obstacles).optional().describe('`too_many_entries`: the child would have too many guardians'),
    losesLogin: z.boolean().describe("Someone has been signing in with the duplicate's login, which stops working"),
    hasDependants: z.boolean().describe('The duplicate is a guardian. Those links are not carried over'),
  })
  .meta({ id: 'MergePreview' });
export type MergePreview = z.infer<typeof MergePreview>;

export const mergeEndpoints = {
  'POST /users/:id/merge-preview': { summary: 'See what a merge would do', body: Pair, response: MergePreview },
  'POST /users/:id/merge': {
    summary: "Move a duplicate's record to this patient, and close the duplicate",
    body: Pair,
    response: User,
    errors: obstacles,
  },
  'GET /users/:id/merges': {
    summary: 'List the duplicates that have been merged into this patient',
    response: listOf(z.object({ duplicate: Person, mergedAt: Instant, by: Person })),
  },
  'DELETE /users/:id/merges/:duplicateId': {
    summary: 'Undo a merge. What has been booked or written for other visits since stays with this patient',
    errors: ['pesel_taken', 'account_merged'],
  },
} as const satisfies Endpoints;

export const mergeAuditActions = { 'account.merged': opensRecord, 'account.unmerged': opensRecord };

declare module '../api.ts' {
  interface Api extends Readonly<typeof mergeEndpoints> {}
  interface AuditActions extends Readonly<typeof mergeAuditActions> {}
}

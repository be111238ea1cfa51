import { z } from 'zod';
import { opensRecord, trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Instant, listOf, Paging, Person, text } from '../fields.ts';
import { clinicLimits } from './limits.ts';

export const Note = z
  .object({ text: z.string(), version: z.number(), writtenAt: Instant, author: Person, reason: z.string().optional() })
  .meta({ id: 'Note' });
export type Note = z.infer<typeof Note>;

export const Draft = z
  .object({ text: z.string(), baseVersion: z.number(), savedAt: Instant, revision: z.number() })
  .meta({ id: 'Draft' });
export type Draft = z.infer<typeof Draft>;

const BaseVersion = z.int32().min(0).describe('The version that this text corrects; 0 for the first');

const ExpectedDraft = z.coerce
  .number<number>()
  .int()
  .min(0)
  .optional()
  .describe('The `revision` of the draft that the person saw, or 0 for none; any other draft is left alone');

export const noteEndpoints = {
  'GET /visits/:id/note': { summary: 'Read the latest version of a note', response: Note },
  'PUT /visits/:id/note': {
    summary: 'Add a version of a note, and discard the draft; a correction needs a reason',
    body: z.strictObject({
      text: text(clinicLimits.noteLength).regex(/\S/, as('required')),
      baseVersion: BaseVersion,
      reason: text(clinicLimits.reasonLength).optional(),
      expectedDraft: ExpectedDraft,
    }),
    bodyLimit: clinicLimits.noteBodyBytes,
    response: Note,
    errors: ['note_changed', 'draft_changed'],
  },
  'GET /visits/:id/note/versions': {
    summary: 'List every version of a note, latest first',
    query: Paging,
    response: listOf(Note),
  },
  'GET /visits/:id/note/draft': { summary: 'Read your draft', response: z.object({ draft: Draft.nullable() }) },
  'PUT /visits/:id/note/draft': {
    summary: 'Save your draft',
    body: z.strictObject({
      text: text(clinicLimits.noteLength),
      baseVersion: BaseVersion,
      expectedDraft: ExpectedDraft,
    }),
    bodyLimit: clinicLimits.noteBodyBytes,
    response: Draft.pick({ savedAt: true, revision: true }),
    errors: ['draft_changed', 'changed_meanwhile'],
  },
  'DELETE /visits/:id/note/draft': {
    summary: 'Discard your draft',
    query: z.strictObject({ expectedDraft: ExpectedDraft }),
    errors: ['draft_changed', 'changed_meanwhile'],
  },
} as const satisfies Endpoints;

export const noteAuditActions = {
  'note.read': opensRecord,
  'note.written': opensRecord,
  'draft.read': trailOnly,
  'draft.saved': trailOnly,
  'draft.discarded': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof noteEndpoints> {}
  interface AuditActions extends Readonly<typeof noteAuditActions> {}
}

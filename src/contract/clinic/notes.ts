import { z } from 'zod';
import { opensRecord, trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Instant, line, listOf, Paging, Person, text, upTo } from '../fields.ts';
import { Diagnosis } from './icd10.ts';
import { icd10CodeIn } from './icd10-code.ts';
import { clinicLimits } from './limits.ts';

const Medicine = z
  .object({ name: z.string(), dosage: z.string().optional(), prescriptionId: z.string().optional() })
  .meta({ id: 'Medicine' });
export type Medicine = z.infer<typeof Medicine>;

export const identityChecks = ['document', 'details', 'known', 'account'] as const;
const Identity = z
  .enum([...identityChecks, ''])
  .describe(
    'How a remote patient was identified: by a document, their details, being known to the doctor, or their account',
  );

/** What an entry holds beside its text. An empty part is left out of a note. */
const Details = z
  .object({ diagnoses: z.array(Diagnosis), medicines: z.array(Medicine), advice: z.string(), identity: Identity })
  .partial();
export type Details = z.infer<typeof Details>;

export const Note = Details.extend({
  text: z.string(),
  version: z.number(),
  writtenAt: Instant,
  author: Person,
  remote: z.enum(['phone', 'video']).optional().describe('The mode of its visit, if that was remote'),
  credentials: z
    .object({ title: z.string().optional(), licenceNumber: z.string().optional() })
    .optional()
    .describe("The author's, when they wrote it"),
  reason: z.string().optional(),
  retracted: z
    .object({ at: Instant, reason: z.string() })
    .optional()
    .describe('Only its doctor still sees such a version'),
}).meta({ id: 'Note' });
export type Note = z.infer<typeof Note>;

export const Draft = Details.extend({
  text: z.string(),
  baseVersion: z.number(),
  savedAt: Instant,
  revision: z.number(),
}).meta({ id: 'Draft' });
export type Draft = z.infer<typeof Draft>;

const Code = upTo(16).transform((text, context) => {
  const code = icd10CodeIn(text);
  if (!code) context.addIssue({ code: 'custom', message: 'invalid_icd10' });
  return code ?? '';
});
const Prescribed = z.strictObject({
  name: line(clinicLimits.medicineLength),
  dosage: line(clinicLimits.medicineLength).optional(),
  prescriptionId: line(100).optional(),
});
const halfTyped = text(clinicLimits.medicineLength);
const kept = 'Left out, it stays as it was. An empty one clears it';

const detailsOfNote = {
  diagnoses: z
    .array(
      z.strictObject({
        code: Code,
        name: line(clinicLimits.diagnosisLength).optional().describe("By default the version before's, or the list's"),
      }),
    )
    .max(clinicLimits.diagnoses)
    .optional()
    .describe(kept),
  medicines: z.array(Prescribed).max(clinicLimits.medicines).optional().describe(kept),
  advice: text(clinicLimits.adviceLength).optional().describe(kept),
  identity: Identity.optional(),
};

const detailsOfDraft = {
  diagnoses: z
    .array(z.strictObject({ code: Code, name: text(clinicLimits.diagnosisLength) }))
    .max(clinicLimits.diagnoses)
    .optional()
    .describe(kept),
  medicines: z
    .array(z.strictObject({ name: halfTyped, dosage: halfTyped.optional(), prescriptionId: halfTyped.optional() }))
    .max(clinicLimits.medicines)
    .optional()
    .describe(kept),
  advice: detailsOfNote.advice,
  identity: detailsOfNote.identity,
};

const BaseVersion = z
  .int32()
  .min(0)
  .describe('The version that this text corrects; 0 for the first, and for the first after a retraction');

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
      ...detailsOfNote,
      baseVersion: BaseVersion,
      reason: text(clinicLimits.reasonLength).optional(),
      expectedDraft: ExpectedDraft,
    }),
    bodyLimit: clinicLimits.noteBodyBytes,
    response: Note,
    errors: ['note_changed', 'draft_changed'],
  },
  'POST /visits/:id/note/retract': {
    summary: 'Hide every version so far from all but their doctor; the next version starts afresh',
    body: z.strictObject({
      reason: text(clinicLimits.reasonLength).regex(/\S/, as('required')),
      expectedVersion: z.int32().min(1).optional().describe('The latest version that the person saw'),
    }),
    errors: ['note_changed'],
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
      ...detailsOfDraft,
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
  'note.retracted': opensRecord,
  'draft.read': trailOnly,
  'draft.saved': trailOnly,
  'draft.discarded': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof noteEndpoints> {}
  interface AuditActions extends Readonly<typeof noteAuditActions> {}
}

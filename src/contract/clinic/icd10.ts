import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Instant, listOf, text } from '../fields.ts';
import { clinicLimits } from './limits.ts';

export const Diagnosis = z.object({ code: z.string(), name: z.string() }).meta({ id: 'Diagnosis' });
export type Diagnosis = z.infer<typeof Diagnosis>;

const List = z.object({ codes: z.number(), importedAt: Instant.optional() });

export const icd10Endpoints = {
  'GET /icd10': { summary: 'Say how many ICD-10 codes the clinic has, and since when', response: List },
  'POST /icd10/import': {
    summary: 'Replace the list with the official XML, or with a table of codes and names',
    consumes: [
      'application/xml',
      'text/xml',
      'text/csv',
      'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
      'application/octet-stream',
    ],
    bodyLimit: clinicLimits.importBytes,
    response: List.extend({
      skipped: z.number().describe('Rows of a table that held no code and name, its header among them'),
    }),
    errors: ['file_unreadable'],
  },
  'POST /icd10/search': {
    summary: "Find up to 20 codes by their start, or by the starts of words; a doctor's usual ones come first",
    body: z.strictObject({ q: text(200) }),
    response: listOf(
      z.object({
        ...Diagnosis.shape,
        unlisted: z.boolean().optional().describe("The name is the doctor's own, from an earlier entry"),
      }),
    ),
  },
} as const satisfies Endpoints;

export const icd10AuditActions = { 'icd10.imported': trailOnly };

declare module '../api.ts' {
  interface Api extends Readonly<typeof icd10Endpoints> {}
  interface AuditActions extends Readonly<typeof icd10AuditActions> {}
}

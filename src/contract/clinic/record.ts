import { z } from 'zod';
import { opensRecord, trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Id } from '../fields.ts';
import { languages } from '../languages.ts';

const disclosureId = Id.optional().describe("Without one, a doctor's download is entered in the register by itself");

export const recordEndpoints = {
  'GET /me/export': { summary: 'Download your record as a FHIR R4 Bundle', produces: 'application/fhir+json' },
  'GET /users/:id/export': {
    summary: "The same for what you may read of a patient's record",
    query: z.strictObject({ disclosureId }),
    produces: 'application/fhir+json',
    errors: ['changed_meanwhile'],
  },
  'GET /users/:id/record.pdf': {
    summary: 'Download that as a PDF, or one visit of it',
    query: z.strictObject({ visitId: Id.optional(), language: z.enum(languages).optional(), disclosureId }),
    produces: 'application/pdf',
    errors: ['changed_meanwhile'],
  },
} as const satisfies Endpoints;

export const recordAuditActions = {
  'record.exported': opensRecord,
  'clinic.exported': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof recordEndpoints> {}
  interface AuditActions extends Readonly<typeof recordAuditActions> {}
}

import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { Flag } from '../fields.ts';
import { limits } from '../limits.ts';

export const importFields = ['firstName', 'lastName', 'pesel', 'birthDate', 'email', 'phone'] as const;

export const ImportReport = z
  .object({
    created: z.number().describe('In a dry run, how many the real run would create. Any problem makes it 0'),
    skipped: z.number(),
    problems: z.array(z.object({ row: z.number(), column: z.string(), code: z.string() })),
  })
  .meta({ id: 'ImportReport' });
export type ImportReport = z.infer<typeof ImportReport>;

export const patientEndpoints = {
  'POST /patients/import': {
    summary: 'Import a patient list, all or nothing',
    query: z.strictObject({ dryRun: Flag.optional() }),
    consumes: ['text/csv', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
    bodyLimit: limits.importBytes,
    response: ImportReport,
    errors: ['file_unreadable'],
  },
  'GET /me/export': { summary: 'Download your record as a FHIR R4 Bundle', produces: 'application/fhir+json' },
} as const satisfies Endpoints;

import { opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';

export const recordEndpoints = {
  'GET /me/export': { summary: 'Download your record as a FHIR R4 Bundle', produces: 'application/fhir+json' },
} as const satisfies Endpoints;

export const recordAuditActions = {
  'record.exported': opensRecord,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof recordEndpoints> {}
  interface AuditActions extends Readonly<typeof recordAuditActions> {}
}

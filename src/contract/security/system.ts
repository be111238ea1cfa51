import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import { publicDetails } from '../domain/fields.ts';
import type { Endpoints } from '../endpoint.ts';
import { Instant } from '../fields.ts';

export const Clinic = z
  .object({
    name: z.string(),
    phone: z.string().optional(),
    email: z.string().optional(),
    address: z.string().optional(),
    accentColor: z.string(),
    logo: z.string().optional().describe('Its address'),
    sms: z.boolean().describe('Text messages can be sent'),
    secondPerson: z.boolean().describe('`CLINIC_SECOND_PERSON` is on'),
    singleSignOn: z.boolean().describe('Staff can sign in through an identity provider'),
    timeZone: z.string(),
    ...publicDetails,
    demo: z.boolean().describe('Every person and record in this clinic is invented'),
  })
  .meta({ id: 'Clinic' });
export type Clinic = z.infer<typeof Clinic>;

export const systemEndpoints = {
  'GET /health': {
    summary: 'Whether this server can read and write its database',
    response: z.object({ status: z.literal('ok') }),
  },
  'GET /time': { summary: "The server's time, which a proof has to name", response: z.object({ now: Instant }) },
  'GET /clinic': { summary: "The clinic's public details", response: Clinic },
  'GET /openapi.json': { summary: 'The OpenAPI document', response: z.looseObject({}) },
} as const satisfies Endpoints;

export const systemAuditActions = {
  'keys.rotated': trailOnly,
  'backup.created': trailOnly,
  'backup.restored': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof systemEndpoints> {}
  interface AuditActions extends Readonly<typeof systemAuditActions> {}
}

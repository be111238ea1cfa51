import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Flag, Instant, listOf, Person, paging } from '../fields.ts';

export const alertKinds = [
  'password_spraying',
  'distributed_guessing',
  'token_reuse',
  'refused_requests',
  'mass_record_access',
  'audit_tampering',
  'failed_proof',
  'account_tampering',
] as const;
export type AlertKind = (typeof alertKinds)[number];

export const Alert = z
  .object({
    id: z.string(),
    at: Instant,
    kind: z.enum(alertKinds),
    user: Person.extend({ login: z.string() }).optional(),
    address: z.string().optional().describe('An address or range that a firewall rule accepts'),
    dismissed: z.boolean(),
  })
  .meta({ id: 'Alert' });
export type Alert = z.infer<typeof Alert>;

export const alertEndpoints = {
  'GET /alerts': {
    summary: 'List alerts, newest first',
    query: z.strictObject({ kind: z.enum(alertKinds).optional(), dismissed: Flag.optional(), ...paging }),
    response: listOf(Alert),
  },
  'POST /alerts/:id/dismiss': { summary: 'Mark an alert as dealt with' },
} as const satisfies Endpoints;

export const alertAuditActions = {
  'alert.dismissed': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof alertEndpoints> {}
  interface AuditActions extends Readonly<typeof alertAuditActions> {}
}

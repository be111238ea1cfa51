import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { Flag, Instant, listOf, Person, paging } from '../fields.ts';

export const alertKinds = [
  'password_spraying',
  'distributed_guessing',
  'token_reuse',
  'refused_requests',
  'mass_record_access',
  'audit_tampering',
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

export const TrafficHour = z.object({
  start: Instant,
  requests: z.number(),
  refusals: z.number(),
  signIns: z.number(),
  failedSignIns: z.number(),
});
export type TrafficHour = z.infer<typeof TrafficHour>;

export const monitoringEndpoints = {
  'GET /alerts': {
    summary: 'List alerts, newest first',
    query: z.strictObject({ kind: z.enum(alertKinds).optional(), dismissed: Flag.optional(), ...paging }),
    response: listOf(Alert),
  },
  'POST /alerts/:id/dismiss': { summary: 'Mark an alert as dealt with' },
  'GET /traffic': {
    summary: 'Count requests, refusals and sign-ins hour by hour, oldest first',
    query: z.strictObject({ hours: z.coerce.number<number>().int().min(1).max(168).default(24) }),
    response: listOf(TrafficHour),
  },
  'GET /metrics': {
    summary: 'Prometheus metrics, for the bearer of `CLINIC_METRICS_TOKEN`',
    produces: 'text/plain',
    errors: ['not_found'],
  },
} as const satisfies Endpoints;

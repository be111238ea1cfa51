import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { Instant, listOf } from '../fields.ts';

export const TrafficHour = z.object({
  start: Instant,
  requests: z.number(),
  refusals: z.number(),
  signIns: z.number(),
  failedSignIns: z.number(),
});
export type TrafficHour = z.infer<typeof TrafficHour>;

export const monitoringEndpoints = {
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

declare module '../api.ts' {
  interface Api extends Readonly<typeof monitoringEndpoints> {}
}

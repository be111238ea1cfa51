import { z } from 'zod';
import { bringsData } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Instant, upTo } from '../fields.ts';

export const Reply = z.object({
  start: Instant,
  state: z.enum(['open', 'confirmed', 'cancelled']),
  mayCancel: z.boolean(),
});
export type Reply = z.infer<typeof Reply>;

const withToken = {
  body: z.strictObject({ token: upTo(100).describe("From a reminder's link to `/r#TOKEN`") }),
  response: Reply,
} as const;

export const replyEndpoints = {
  'POST /public/replies/read': {
    summary: 'Read the time that a reminder is about',
    ...withToken,
    errors: ['link_invalid'],
  },
  'POST /public/replies/confirm': {
    summary: 'Say that the patient will come',
    ...withToken,
    errors: ['link_invalid', 'visit_cancelled', 'changed_meanwhile'],
  },
  'POST /public/replies/cancel': {
    summary: 'Cancel the visit that a reminder is about',
    ...withToken,
    errors: ['link_invalid', 'cutoff_passed', 'changed_meanwhile'],
  },
} as const satisfies Endpoints;

export const replyAuditActions = { 'visit.confirmed_by_link': bringsData, 'visit.cancelled_by_link': bringsData };

declare module '../api.ts' {
  interface Api extends Readonly<typeof replyEndpoints> {}
  interface AuditActions extends Readonly<typeof replyAuditActions> {}
}

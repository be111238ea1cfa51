import { z } from 'zod';
import { listsPeople, opensRecord, trailOnly } from '../audit-actions.ts';
import { channels } from '../channels.ts';
import type { Endpoints } from '../endpoint.ts';
import { Instant, listOf, Paging, upTo } from '../fields.ts';
import { User } from './accounts.ts';

export const DemoMessage = z.object({
  id: z.string(),
  at: Instant,
  channel: z.enum(channels),
  to: z.string(),
  subject: z.string().optional(),
  text: z.string(),
});
export type DemoMessage = z.infer<typeof DemoMessage>;

export const contactEndpoints = {
  'POST /users/:id/email-link': {
    summary: 'Mail a new link that verifies the e-mail address',
    status: 202,
    errors: ['changed_meanwhile', 'rate_limited'],
  },
  'POST /email-links/redeem': {
    summary: 'Verify an e-mail address with the token of a link to `/confirm-email#TOKEN`',
    body: z.strictObject({ token: upTo(100) }),
    errors: ['link_invalid'],
  },
  'GET /contact-problems': {
    summary: 'List the people whom a message has not reached, oldest failure first',
    query: Paging,
    response: listOf(User.extend({ failedAt: Instant })),
  },
  'GET /contact-problems/count': { summary: 'Count those people', response: z.object({ count: z.number() }) },
  'DELETE /users/:id/contact-problems': {
    summary: 'Take a person off that list; the address stays marked until it changes or works',
  },
  'GET /public/demo-messages': {
    summary: 'In the demo only: list the latest messages, without those that lead into an account',
    response: listOf(DemoMessage),
    errors: ['not_found'],
  },
} as const satisfies Endpoints;

export const contactAuditActions = {
  'email.link_sent': trailOnly,
  'email.verified': trailOnly,
  'contact_problems.listed': { ...listsPeople, repeats: 'never' },
  'contact_problems.dismissed': opensRecord,
} as const;

declare module '../api.ts' {
  interface Api extends Readonly<typeof contactEndpoints> {}
  interface AuditActions extends Readonly<typeof contactAuditActions> {}
}

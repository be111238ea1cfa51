import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Instant } from '../fields.ts';

export const feedEndpoints = {
  'GET /me/calendar-feed': {
    summary: 'Say since when a doctor has had an address for calendar apps, if they have one',
    response: z.object({ createdAt: Instant.optional() }),
  },
  'POST /me/calendar-feed': {
    summary: 'Make a new secret address, which is shown once; any earlier one stops working',
    status: 201,
    response: z.object({ url: z.string() }),
  },
  'DELETE /me/calendar-feed': { summary: 'Revoke the address' },
  'GET /calendar-feeds/:token/visits.ics': {
    summary: "Get the times of a doctor's visits, with no patient",
    produces: 'text/calendar',
    errors: ['not_found'],
  },
} as const satisfies Endpoints;

export const feedAuditActions = { 'calendar_feed.created': trailOnly, 'calendar_feed.revoked': trailOnly };

declare module '../api.ts' {
  interface Api extends Readonly<typeof feedEndpoints> {}
  interface AuditActions extends Readonly<typeof feedAuditActions> {}
}

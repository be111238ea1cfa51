import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';

export const retentionEndpoints = {
  'GET /retention': {
    summary: 'Count the records that are past their retention',
    response: z.object({ expired: z.number() }),
  },
  'DELETE /users/:id': {
    summary: 'Erase a patient who has no record, for good; their coming visits are freed',
    errors: ['has_record'],
  },
} as const satisfies Endpoints;

export const retentionAuditActions = { 'account.erased': trailOnly, 'record.destroyed': trailOnly };

declare module '../api.ts' {
  interface Api extends Readonly<typeof retentionEndpoints> {}
  interface AuditActions extends Readonly<typeof retentionAuditActions> {}
}

import { z } from 'zod';
import { bringsData, opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Instant, listOf, Paging, Person, text } from '../fields.ts';

export const ticketActions = ['close'] as const;

export const Ticket = z
  .object({
    id: z.string(),
    author: Person,
    text: z.string(),
    openedAt: Instant,
    closed: z.boolean(),
    actions: z.array(z.enum(ticketActions)).describe('What its reader may do next'),
  })
  .meta({ id: 'Ticket' });
export type Ticket = z.infer<typeof Ticket>;

export const ticketEndpoints = {
  'GET /tickets': { summary: 'List tickets, latest first', query: Paging, response: listOf(Ticket) },
  'POST /tickets': {
    summary: 'Open a ticket',
    body: z.strictObject({ text: text(2000).regex(/\S/, as('required')) }),
    status: 201,
    response: Ticket.pick({ id: true }),
  },
  'POST /tickets/:id/close': { summary: 'Close a ticket' },
} as const satisfies Endpoints;

export const ticketAuditActions = {
  // One page shows many people's tickets, so it takes ten times as many to raise the alert.
  'ticket.read': { ...opensRecord, alertFactor: 10 },
  'ticket.opened': bringsData,
  'ticket.closed': opensRecord,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof ticketEndpoints> {}
  interface AuditActions extends Readonly<typeof ticketAuditActions> {}
}

import { ticketActions } from '../../../contract/site/tickets.ts';
import { instant } from '../../platform/clock.ts';
import { mapPage, pageOf } from '../../platform/db/paging.ts';
import { route } from '../../security/rules/route.ts';
import { actionsOn } from '../../security/rules/rule.ts';
import { ticketPolicy } from './policy.ts';
import { closeTicket, findTicket, openTicket, visibleTickets } from './store.ts';
import { ticketContent } from './tables.ts';

export const ticketRoutes = [
  route('GET /tickets', {
    allow: ticketPolicy.list,
    async handle(call) {
      const page = await pageOf(visibleTickets(call), call.query, ['openedAt', 'tickets.id'], 'desc');
      return mapPage(page, (ticket) => ({
        id: ticket.id,
        author: { id: ticket.userId, firstName: ticket.firstName, lastName: ticket.lastName },
        text: call.keys.decrypt(ticketContent, ticket, ticket.content),
        openedAt: instant(ticket.openedAt),
        closed: ticket.closedAt !== null,
        actions: actionsOn(ticketActions, ticketPolicy, call, ticket),
      }));
    },
    audit: 'ticket.read',
    entry: ({ response }) => ({ subjects: response.items.map(({ author }) => author.id) }),
  }),

  route('POST /tickets', {
    load: ({ actor }) => actor,
    allow: ticketPolicy.open,
    about: (author) => author.id,
    handle: (call) => openTicket(call, call.resource.id, call.body.text),
    audit: 'ticket.opened',
  }),

  route('POST /tickets/:id/close', {
    load: ({ db, params }) => findTicket(db, params.id),
    allow: ticketPolicy.close,
    about: ({ userId }) => userId,
    handle: (call) => closeTicket(call, call.resource.id),
    audit: 'ticket.closed',
  }),
];

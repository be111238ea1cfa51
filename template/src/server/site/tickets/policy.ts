import { desk, itsOwner, member } from '../../security/rules/common-rules.ts';
import { allOf, anyOf, condition } from '../../security/rules/rule.ts';
import type { StoredTicket } from './tables.ts';

const isOpen = condition<StoredTicket>('if it is open', ({ closedAt }) => closedAt === null, 'ticket_closed');

/** `visibleTickets` says the same in SQL. */
const read = anyOf<StoredTicket>(allOf(member, itsOwner), desk);

export const ticketPolicy = {
  list: anyOf(member, desk),
  open: member,
  close: allOf(read, isOpen),
};

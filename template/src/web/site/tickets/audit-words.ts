import type { ticketAuditActions } from '../../../contract/site/tickets.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'ticket.read': {
    trail: { en: 'Tickets read', pl: 'Odczyt zgłoszeń' },
    log: { en: 'Read your tickets', pl: 'Odczyt Twoich zgłoszeń' },
  },
  'ticket.opened': {
    trail: { en: 'Ticket opened', pl: 'Dodanie zgłoszenia' },
    log: { en: 'Opened a ticket', pl: 'Dodanie zgłoszenia' },
  },
  'ticket.closed': {
    trail: { en: 'Ticket closed', pl: 'Zamknięcie zgłoszenia' },
    log: { en: 'Closed your ticket', pl: 'Zamknięcie Twojego zgłoszenia' },
  },
} satisfies AuditWords<typeof ticketAuditActions>;

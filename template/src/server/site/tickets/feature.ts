import { ticketAuditActions, ticketEndpoints } from '../../../contract/site/tickets.ts';
import type { Feature } from '../../security/feature.ts';
import { addTickets } from './100-tickets.ts';
import { ticketRoutes } from './routes.ts';
import { ticketTables } from './tables.ts';

export const tickets: Feature = {
  heading: 'Tickets',
  endpoints: ticketEndpoints,
  routes: ticketRoutes,
  auditActions: ticketAuditActions,
  jobs: [],
  migrations: { '100-tickets': addTickets },
  tables: ticketTables,
};

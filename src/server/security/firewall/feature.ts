import { firewallAuditActions, firewallEndpoints } from '../../../contract/security/firewall.ts';
import type { Feature } from '../feature.ts';
import { reloadFirewall } from './jobs.ts';
import { firewallRoutes } from './routes.ts';
import { firewallTables } from './tables.ts';

export const firewall: Feature = {
  heading: 'Firewall',
  endpoints: firewallEndpoints,
  routes: firewallRoutes,
  auditActions: firewallAuditActions,
  jobs: [reloadFirewall],
  migrations: {},
  tables: firewallTables,
};

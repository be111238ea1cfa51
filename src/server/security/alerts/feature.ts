import { alertAuditActions, alertEndpoints } from '../../../contract/security/alerts.ts';
import type { Feature } from '../feature.ts';
import { purgeSightings } from './jobs.ts';
import { alertRoutes } from './routes.ts';
import { alertTables } from './tables.ts';

export const alerts: Feature = {
  heading: 'Monitoring',
  endpoints: alertEndpoints,
  routes: alertRoutes,
  auditActions: alertAuditActions,
  jobs: [purgeSightings],
  migrations: {},
  tables: alertTables,
};

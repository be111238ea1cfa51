import { monitoringEndpoints } from '../../../contract/security/monitoring.ts';
import type { Feature } from '../feature.ts';
import { heartbeat, purgeCounters, saveCounters } from './jobs.ts';
import { monitoringRoutes } from './routes.ts';
import { monitoringTables } from './tables.ts';

export const monitoring: Feature = {
  heading: 'Monitoring',
  endpoints: monitoringEndpoints,
  routes: monitoringRoutes,
  auditActions: {},
  jobs: [heartbeat, saveCounters, purgeCounters],
  migrations: {},
  tables: monitoringTables,
};

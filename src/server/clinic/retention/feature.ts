import { retentionAuditActions, retentionEndpoints } from '../../../contract/clinic/retention.ts';
import type { ClinicFeature } from '../feature.ts';
import { retentionRoutes } from './routes.ts';

export const retention: ClinicFeature = {
  heading: 'Retention',
  endpoints: retentionEndpoints,
  routes: retentionRoutes,
  auditActions: retentionAuditActions,
  jobs: [],
  migrations: {},
  tables: {},
  record: {},
};

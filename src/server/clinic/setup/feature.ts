import { setupAuditActions, setupEndpoints } from '../../../contract/clinic/setup.ts';
import type { ClinicFeature } from '../feature.ts';
import { setupRoutes } from './routes.ts';

export const setup: ClinicFeature = {
  heading: 'Setup',
  endpoints: setupEndpoints,
  routes: setupRoutes,
  auditActions: setupAuditActions,
  jobs: [],
  migrations: {},
  tables: {},
  record: {},
};

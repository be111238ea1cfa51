import { scheduleAuditActions, scheduleEndpoints } from '../../../contract/clinic/schedule.ts';
import type { ClinicFeature } from '../feature.ts';
import { scheduleRoutes } from './routes.ts';

export const schedule: ClinicFeature = {
  heading: 'Schedules',
  endpoints: scheduleEndpoints,
  routes: scheduleRoutes,
  auditActions: scheduleAuditActions,
  jobs: [],
  migrations: {},
  tables: {},
  record: {},
};

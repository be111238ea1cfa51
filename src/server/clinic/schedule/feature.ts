import { scheduleAuditActions, scheduleEndpoints } from '../../../contract/clinic/schedule.ts';
import type { ClinicFeature } from '../feature.ts';
import { missingNotesIndex } from './039-missing-notes.ts';
import { scheduleRoutes } from './routes.ts';

export const schedule: ClinicFeature = {
  heading: 'Schedules',
  endpoints: scheduleEndpoints,
  routes: scheduleRoutes,
  auditActions: scheduleAuditActions,
  jobs: [],
  migrations: { '039-missing-notes': missingNotesIndex },
  tables: {},
  record: {},
};

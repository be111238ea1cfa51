import { deskAuditActions, deskEndpoints } from '../../../contract/clinic/desk.ts';
import type { ClinicFeature } from '../feature.ts';
import { deskRoutes } from './routes.ts';

export const desk: ClinicFeature = {
  heading: 'The desk',
  endpoints: deskEndpoints,
  routes: deskRoutes,
  auditActions: deskAuditActions,
  jobs: [],
  migrations: {},
  tables: {},
  record: {},
};

import { recordAuditActions, recordEndpoints } from '../../../contract/clinic/record.ts';
import type { ClinicFeature } from '../feature.ts';
import { recordRoutes } from './routes.ts';

export const recordExport = (others: ClinicFeature[]): ClinicFeature => ({
  heading: 'Patients',
  endpoints: recordEndpoints,
  routes: recordRoutes(others.map(({ record }) => record)),
  auditActions: recordAuditActions,
  jobs: [],
  migrations: {},
  tables: {},
  record: {},
});

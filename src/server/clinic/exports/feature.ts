import { recordAuditActions, recordEndpoints } from '../../../contract/clinic/record.ts';
import type { ClinicFeature, RecordPart } from '../feature.ts';
import { recordRoutes } from './routes.ts';

export const recordExport = (parts: RecordPart[]): ClinicFeature => ({
  heading: 'Copies of a record',
  endpoints: recordEndpoints,
  routes: recordRoutes(parts),
  auditActions: recordAuditActions,
  jobs: [],
  migrations: {},
  tables: {},
  record: {},
});

import { summaryAuditActions, summaryEndpoints } from '../../../contract/clinic/summary.ts';
import type { ClinicFeature } from '../feature.ts';
import { facts } from './027-summary.ts';
import { summaryInRecord } from './record.ts';
import { summaryRoutes } from './routes.ts';
import { summaryTables } from './tables.ts';

export const summary: ClinicFeature = {
  heading: 'Allergies, conditions and medicines',
  endpoints: summaryEndpoints,
  routes: summaryRoutes,
  auditActions: summaryAuditActions,
  jobs: [],
  migrations: { '027-summary': facts },
  tables: summaryTables,
  record: summaryInRecord,
};

import { visitAuditActions, visitEndpoints } from '../../../contract/clinic/visits.ts';
import type { ClinicFeature } from '../feature.ts';
import { visitReferences } from './007-visit-references.ts';
import { sendReminders } from './jobs.ts';
import { visitsInRecord } from './record.ts';
import { visitRoutes } from './routes.ts';
import { visitTables } from './tables.ts';

export const visits: ClinicFeature = {
  heading: 'Visits',
  endpoints: visitEndpoints,
  routes: visitRoutes,
  auditActions: visitAuditActions,
  jobs: [sendReminders],
  migrations: { '007-visit-references': visitReferences },
  tables: visitTables,
  record: visitsInRecord,
};

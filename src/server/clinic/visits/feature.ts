import { visitAuditActions, visitEndpoints } from '../../../contract/clinic/visits.ts';
import type { ClinicFeature } from '../feature.ts';
import { visitReferences } from './007-visit-references.ts';
import { realDays } from './011-real-days.ts';
import { attendanceRoutes } from './attendance-routes.ts';
import { sendReminders } from './jobs.ts';
import { visitsInRecord } from './record.ts';
import { visitRoutes } from './routes.ts';
import { visitTables } from './tables.ts';

export const visits: ClinicFeature = {
  heading: 'Visits',
  endpoints: visitEndpoints,
  routes: [...visitRoutes, ...attendanceRoutes],
  auditActions: visitAuditActions,
  jobs: [sendReminders],
  migrations: { '007-visit-references': visitReferences, '011-real-days': realDays },
  tables: visitTables,
  record: visitsInRecord,
};

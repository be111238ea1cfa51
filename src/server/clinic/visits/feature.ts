import { replyAuditActions, replyEndpoints } from '../../../contract/clinic/replies.ts';
import { visitAuditActions, visitEndpoints } from '../../../contract/clinic/visits.ts';
import type { ClinicFeature } from '../feature.ts';
import { visitReferences } from './007-visit-references.ts';
import { realDays } from './011-real-days.ts';
import { replies } from './016-replies.ts';
import { attendanceRoutes } from './attendance-routes.ts';
import { sendReminders } from './jobs.ts';
import { visitsInRecord } from './record.ts';
import { purgeReplyLinks } from './reply-links.ts';
import { replyRoutes } from './reply-routes.ts';
import { visitRoutes } from './routes.ts';
import { visitTables } from './tables.ts';

export const visits: ClinicFeature = {
  heading: 'Visits',
  endpoints: { ...visitEndpoints, ...replyEndpoints },
  routes: [...visitRoutes, ...attendanceRoutes, ...replyRoutes],
  auditActions: { ...visitAuditActions, ...replyAuditActions },
  jobs: [sendReminders, purgeReplyLinks],
  migrations: { '007-visit-references': visitReferences, '011-real-days': realDays, '016-replies': replies },
  tables: visitTables,
  record: visitsInRecord,
};

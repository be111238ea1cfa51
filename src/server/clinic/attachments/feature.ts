import { attachmentAuditActions, attachmentEndpoints } from '../../../contract/clinic/attachments.ts';
import type { ClinicFeature } from '../feature.ts';
import { files } from './029-attachments.ts';
import { filesInRecord } from './record.ts';
import { attachmentRoutes } from './routes.ts';
import { attachmentTables } from './tables.ts';

export const attachments: ClinicFeature = {
  heading: 'Files',
  endpoints: attachmentEndpoints,
  routes: attachmentRoutes,
  auditActions: attachmentAuditActions,
  jobs: [],
  migrations: { '029-attachments': files },
  tables: attachmentTables,
  record: filesInRecord,
};

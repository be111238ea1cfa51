import { noteAuditActions, noteEndpoints } from '../../../contract/clinic/notes.ts';
import type { ClinicFeature } from '../feature.ts';
import { entries } from './025-entries.ts';
import { notesInRecord } from './record.ts';
import { noteRoutes } from './routes.ts';
import { noteTables } from './tables.ts';

export const notes: ClinicFeature = {
  heading: 'Notes',
  endpoints: noteEndpoints,
  routes: noteRoutes,
  auditActions: noteAuditActions,
  jobs: [],
  migrations: { '025-entries': entries },
  tables: noteTables,
  record: notesInRecord,
};

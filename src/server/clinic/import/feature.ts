import { importAuditActions, importEndpoints } from '../../../contract/clinic/import.ts';
import type { ClinicFeature } from '../feature.ts';
import { imports } from './006-imports.ts';
import { resumeImports } from './jobs.ts';
import { importRoutes } from './routes.ts';
import { importTables } from './tables.ts';

export const patientImport: ClinicFeature = {
  heading: 'Patients',
  endpoints: importEndpoints,
  routes: importRoutes,
  auditActions: importAuditActions,
  jobs: [resumeImports],
  migrations: { '006-imports': imports },
  tables: importTables,
  record: {},
};

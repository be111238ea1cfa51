import { patientFileAuditActions, patientFileEndpoints } from '../../../contract/clinic/patient-file.ts';
import type { ClinicFeature } from '../feature.ts';
import { patientFiles } from './032-patient-files.ts';
import { patientInRecord } from './record.ts';
import { patientFileRoutes } from './routes.ts';
import { patientFileTables } from './tables.ts';

export const patientFile: ClinicFeature = {
  heading: 'Patients',
  endpoints: patientFileEndpoints,
  routes: patientFileRoutes,
  auditActions: patientFileAuditActions,
  jobs: [],
  migrations: { '032-patient-files': patientFiles },
  tables: patientFileTables,
  record: patientInRecord,
};

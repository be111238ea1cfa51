import { clinic } from '../../platform/db/migrations/003-clinic.ts';
import type { ClinicFeature } from '../feature.ts';
import { patientInRecord } from './record.ts';
import { peopleTables } from './tables.ts';

// The first release made the tables of every clinic feature in one migration.
export const people: ClinicFeature = {
  heading: 'Patients',
  endpoints: {},
  routes: [],
  auditActions: {},
  jobs: [],
  migrations: { '003-clinic': clinic },
  tables: peopleTables,
  record: patientInRecord,
};

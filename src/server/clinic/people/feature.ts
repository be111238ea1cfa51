import { clinic } from '../../platform/db/migrations/003-clinic.ts';
import type { ClinicFeature } from '../feature.ts';
import { life } from './031-life.ts';
import { peopleTables } from './tables.ts';

// The first release made the tables of every clinic feature in one migration.
export const people: ClinicFeature = {
  heading: 'Patients',
  endpoints: {},
  routes: [],
  auditActions: {},
  jobs: [],
  migrations: { '003-clinic': clinic, '031-life': life },
  tables: peopleTables,
  record: {},
};

import { doctorEndpoints } from '../../../contract/clinic/doctors.ts';
import type { ClinicFeature } from '../feature.ts';
import { doctorsInRecord } from './record.ts';
import { doctorRoutes } from './routes.ts';

export const doctors: ClinicFeature = {
  heading: 'Doctors',
  endpoints: doctorEndpoints,
  routes: doctorRoutes,
  auditActions: {},
  jobs: [],
  migrations: {},
  tables: {},
  record: doctorsInRecord,
};

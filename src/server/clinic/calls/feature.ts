import { callAuditActions, callEndpoints } from '../../../contract/clinic/calls.ts';
import type { ClinicFeature } from '../feature.ts';
import { callSeats } from './036-calls.ts';
import { callRoutes } from './routes.ts';
import { clearEmptySeats } from './seats.ts';
import { callTables } from './tables.ts';

export const calls: ClinicFeature = {
  heading: 'Remote visits',
  endpoints: callEndpoints,
  routes: callRoutes,
  auditActions: callAuditActions,
  jobs: [clearEmptySeats],
  migrations: { '036-calls': callSeats },
  tables: callTables,
  record: {},
};

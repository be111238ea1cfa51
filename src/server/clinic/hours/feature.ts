import { hoursAuditActions, hoursEndpoints } from '../../../contract/clinic/hours.ts';
import type { ClinicFeature } from '../feature.ts';
import { datedHours } from './008-dated-hours.ts';
import { type AfterHoursChange, hoursRoutes } from './routes.ts';
import { hoursTables } from './tables.ts';

export const hours = (afterChange: AfterHoursChange): ClinicFeature => ({
  heading: 'Working hours',
  endpoints: hoursEndpoints,
  routes: hoursRoutes(afterChange),
  auditActions: hoursAuditActions,
  jobs: [],
  migrations: { '008-dated-hours': datedHours },
  tables: hoursTables,
  record: {},
});

import { slotAuditActions, slotEndpoints } from '../../../contract/clinic/slots.ts';
import type { ClinicFeature } from '../feature.ts';
import { purgeUnusedSlots, rollSlotsForward } from './jobs.ts';
import { slotRoutes } from './routes.ts';
import { slotTables } from './tables.ts';

export const slots: ClinicFeature = {
  heading: 'Slots',
  endpoints: slotEndpoints,
  routes: slotRoutes,
  auditActions: slotAuditActions,
  jobs: [rollSlotsForward, purgeUnusedSlots],
  migrations: {},
  tables: slotTables,
  record: {},
};

import { slotAuditActions, slotEndpoints } from '../../../contract/clinic/slots.ts';
import type { ClinicFeature } from '../feature.ts';
import { holds } from './010-holds.ts';
import { rollSlotsForward } from './jobs.ts';
import { slotRoutes } from './routes.ts';
import type { NeedOfVisit } from './search.ts';
import { slotTables } from './tables.ts';

export const slots = (needOfVisit: NeedOfVisit): ClinicFeature => ({
  heading: 'Slots',
  endpoints: slotEndpoints,
  routes: slotRoutes(needOfVisit),
  auditActions: slotAuditActions,
  jobs: [rollSlotsForward],
  migrations: { '010-holds': holds },
  tables: slotTables,
  record: {},
});

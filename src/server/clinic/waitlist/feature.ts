import { waitlistAuditActions, waitlistEndpoints } from '../../../contract/clinic/waitlist.ts';
import type { ClinicFeature } from '../feature.ts';
import { waitingList } from './012-waitlist.ts';
import { endLapsedOffers, tidyWaitlist } from './jobs.ts';
import { waitlistInRecord } from './record.ts';
import { waitlistRoutes } from './routes.ts';
import { waitlistTables } from './tables.ts';

export const waitlist: ClinicFeature = {
  heading: 'The waiting list',
  endpoints: waitlistEndpoints,
  routes: waitlistRoutes,
  auditActions: waitlistAuditActions,
  jobs: [endLapsedOffers, tidyWaitlist],
  migrations: { '012-waitlist': waitingList },
  tables: waitlistTables,
  record: waitlistInRecord,
};

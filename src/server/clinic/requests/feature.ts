import { requestAuditActions, requestEndpoints } from '../../../contract/clinic/requests.ts';
import type { ClinicFeature } from '../feature.ts';
import { bookingRequests } from './017-requests.ts';
import { eraseLapsedRequests } from './answering.ts';
import { publicRoutes } from './public-routes.ts';
import { requestRoutes } from './routes.ts';
import { requestTables } from './tables.ts';

export const requests: ClinicFeature = {
  heading: 'New patients',
  endpoints: requestEndpoints,
  routes: [...publicRoutes, ...requestRoutes],
  auditActions: requestAuditActions,
  jobs: [eraseLapsedRequests],
  migrations: { '017-requests': bookingRequests },
  tables: requestTables,
  record: {},
};

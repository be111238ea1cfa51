import { visitTypeAuditActions, visitTypeEndpoints } from '../../../contract/clinic/visit-types.ts';
import type { ClinicFeature } from '../feature.ts';
import { visitTypeTable } from './009-visit-types.ts';
import { visitTypeRoutes } from './routes.ts';
import { visitTypeTables } from './tables.ts';

export const visitTypes: ClinicFeature = {
  heading: 'Types of visit',
  endpoints: visitTypeEndpoints,
  routes: visitTypeRoutes,
  auditActions: visitTypeAuditActions,
  jobs: [],
  migrations: { '009-visit-types': visitTypeTable },
  tables: visitTypeTables,
  record: {},
};

import { factorAuditActions, factorEndpoints } from '../../../contract/security/factors.ts';
import type { Feature } from '../feature.ts';
import { purgePasskeyChallenges } from './jobs.ts';
import { factorRoutes } from './routes.ts';
import { factorTables } from './tables.ts';

export const factors: Feature = {
  heading: 'Second factors',
  endpoints: factorEndpoints,
  routes: factorRoutes,
  auditActions: factorAuditActions,
  jobs: [purgePasskeyChallenges],
  migrations: {},
  tables: factorTables,
};

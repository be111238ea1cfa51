import { sessionAuditActions, sessionEndpoints } from '../../../contract/security/sessions.ts';
import type { Feature } from '../feature.ts';
import { proofs } from './020-proofs.ts';
import { purgeSessions } from './jobs.ts';
import { sessionRoutes } from './routes.ts';
import { sessionTables } from './tables.ts';

export const sessions: Feature = {
  heading: 'Sessions',
  endpoints: sessionEndpoints,
  routes: sessionRoutes,
  auditActions: sessionAuditActions,
  jobs: [purgeSessions],
  migrations: { '020-proofs': proofs },
  tables: sessionTables,
};

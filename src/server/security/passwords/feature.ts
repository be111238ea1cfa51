import { passwordAuditActions, passwordEndpoints } from '../../../contract/security/passwords.ts';
import type { Feature } from '../feature.ts';
import { purgePasswordLinks } from './jobs.ts';
import { passwordRoutes } from './routes.ts';
import { passwordTables } from './tables.ts';

export const passwords: Feature = {
  heading: 'Passwords',
  endpoints: passwordEndpoints,
  routes: passwordRoutes,
  auditActions: passwordAuditActions,
  jobs: [purgePasswordLinks],
  migrations: {},
  tables: passwordTables,
};

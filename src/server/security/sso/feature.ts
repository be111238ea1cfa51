import { ssoAuditActions, ssoEndpoints } from '../../../contract/security/sso.ts';
import type { Feature } from '../feature.ts';
import { sso } from './023-sso.ts';
import { ssoRoutes } from './routes.ts';
import { purgeSso } from './store.ts';
import { ssoTables } from './tables.ts';

export const singleSignOn: Feature = {
  heading: 'Single sign-on',
  endpoints: ssoEndpoints,
  routes: ssoRoutes,
  auditActions: ssoAuditActions,
  jobs: [purgeSso],
  migrations: { '023-sso': sso },
  tables: ssoTables,
};

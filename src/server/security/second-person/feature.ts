import { secondPersonAuditActions, secondPersonEndpoints } from '../../../contract/security/second-person.ts';
import type { AccountExtras } from '../accounts/extras.ts';
import type { Feature } from '../feature.ts';
import { secondPersonRoutes } from './routes.ts';

export const secondPerson = (extras: AccountExtras): Feature => ({
  heading: 'A second person',
  endpoints: secondPersonEndpoints,
  routes: secondPersonRoutes(extras),
  auditActions: secondPersonAuditActions,
  jobs: [],
  migrations: {},
  tables: {},
});

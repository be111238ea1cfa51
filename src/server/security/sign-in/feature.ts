import { signInAuditActions, signInEndpoints } from '../../../contract/security/sign-in.ts';
import type { Feature } from '../feature.ts';
import { signInRoutes } from './routes.ts';

export const signIn: Feature = {
  heading: 'Sign-in',
  endpoints: signInEndpoints,
  routes: signInRoutes,
  auditActions: signInAuditActions,
  jobs: [],
  migrations: {},
  tables: {},
};

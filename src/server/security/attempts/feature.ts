import type { Feature } from '../feature.ts';
import { purgeSignInTraces } from './jobs.ts';
import { attemptTables } from './tables.ts';

export const attempts: Feature = {
  heading: 'Sign-in',
  endpoints: {},
  routes: [],
  auditActions: {},
  jobs: [purgeSignInTraces],
  migrations: {},
  tables: attemptTables,
};

import { mergeAuditActions, mergeEndpoints } from '../../../contract/clinic/merging.ts';
import type { ClinicFeature } from '../feature.ts';
import { merges } from './034-merges.ts';
import { mergesInRecord } from './record.ts';
import { mergeRoutes } from './routes.ts';
import { mergeTables } from './tables.ts';

export const merging: ClinicFeature = {
  heading: 'Duplicates',
  endpoints: mergeEndpoints,
  routes: mergeRoutes,
  auditActions: mergeAuditActions,
  jobs: [],
  migrations: { '034-merges': merges },
  tables: mergeTables,
  record: mergesInRecord,
};

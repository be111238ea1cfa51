import { recordGrantAuditActions, recordGrantEndpoints } from '../../../contract/clinic/record-grants.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { ClinicFeature } from '../feature.ts';
import { type Grant, signedGrant } from '../people/grants.ts';
import { grants } from './028-record-grants.ts';
import { grantsInRecord } from './record.ts';
import { recordGrantRoutes } from './routes.ts';

const tables: TablesOf<{ record_grants: Grant }> = { record_grants: { backup: 'kept', signed: signedGrant } };

export const recordGrants: ClinicFeature = {
  heading: 'Opening a whole record',
  endpoints: recordGrantEndpoints,
  routes: recordGrantRoutes,
  auditActions: recordGrantAuditActions,
  jobs: [],
  migrations: { '028-record-grants': grants },
  tables,
  record: grantsInRecord,
};

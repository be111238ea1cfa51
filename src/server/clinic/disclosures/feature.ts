import { disclosureAuditActions, disclosureEndpoints } from '../../../contract/clinic/disclosures.ts';
import type { ClinicFeature } from '../feature.ts';
import { register } from './035-disclosures.ts';
import { disclosuresInRecord } from './record.ts';
import { disclosureRoutes } from './routes.ts';
import { disclosureTables } from './tables.ts';

export const disclosures: ClinicFeature = {
  heading: 'Copies of a record',
  endpoints: disclosureEndpoints,
  routes: disclosureRoutes,
  auditActions: disclosureAuditActions,
  jobs: [],
  migrations: { '035-disclosures': register },
  tables: disclosureTables,
  record: disclosuresInRecord,
};

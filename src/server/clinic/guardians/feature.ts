import { guardianAuditActions, guardianEndpoints } from '../../../contract/clinic/guardians.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { ClinicFeature } from '../feature.ts';
import { type Guardianship, signedGuardianship } from '../people/guardianships.ts';
import { guardianshipTable } from './033-guardianships.ts';
import { noticeComingOfAge } from './growing-up.ts';
import { guardiansInRecord } from './record.ts';
import { guardianRoutes } from './routes.ts';

const tables: TablesOf<{ guardianships: Guardianship }> = {
  guardianships: { backup: 'kept', signed: signedGuardianship },
};

export const guardians: ClinicFeature = {
  heading: 'Guardians',
  endpoints: guardianEndpoints,
  routes: guardianRoutes,
  auditActions: guardianAuditActions,
  jobs: [noticeComingOfAge],
  migrations: { '033-guardianships': guardianshipTable },
  tables,
  record: guardiansInRecord,
};

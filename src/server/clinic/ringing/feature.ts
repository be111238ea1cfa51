import { ringingAuditActions, ringingEndpoints } from '../../../contract/clinic/ringing.ts';
import type { ClinicFeature } from '../feature.ts';
import { contactAttempts } from './037-contact-attempts.ts';
import { attemptsInRecord } from './record.ts';
import { ringingRoutes } from './routes.ts';
import { ringingTables } from './tables.ts';

export const ringing: ClinicFeature = {
  heading: 'Remote visits',
  endpoints: ringingEndpoints,
  routes: ringingRoutes,
  auditActions: ringingAuditActions,
  jobs: [],
  migrations: { '037-contact-attempts': contactAttempts },
  tables: ringingTables,
  record: attemptsInRecord,
};

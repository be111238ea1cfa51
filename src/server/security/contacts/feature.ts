import { contactAuditActions, contactEndpoints } from '../../../contract/security/contacts.ts';
import { purgeAllowances } from '../../platform/allowances.ts';
import type { Feature } from '../feature.ts';
import { purgeEmailLinks, sendMail, sendTexts } from './jobs.ts';
import { contactRoutes } from './routes.ts';

export const contacts: Feature = {
  heading: 'Messages',
  endpoints: contactEndpoints,
  routes: contactRoutes,
  auditActions: contactAuditActions,
  jobs: [sendMail, sendTexts, purgeEmailLinks, purgeAllowances],
  migrations: {},
  tables: {},
};

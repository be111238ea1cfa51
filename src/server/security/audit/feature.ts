import { auditEndpointsFor, trailAuditActions } from '../../../contract/security/audit.ts';
import type { AccountExtras } from '../accounts/extras.ts';
import { auditActionsOf, type Feature } from '../feature.ts';
import { auditNonces } from './005-audit-nonces.ts';
import { auditArchives } from './038-audit-archives.ts';
import { sealAuditTrail } from './jobs.ts';
import { auditRoutes } from './routes.ts';
import { auditTables } from './tables.ts';

export const audit = (others: Feature[], extras: AccountExtras): Feature => ({
  heading: 'Audit',
  endpoints: auditEndpointsFor({ ...auditActionsOf(others), ...trailAuditActions }),
  routes: auditRoutes(extras),
  auditActions: trailAuditActions,
  jobs: [sealAuditTrail],
  migrations: { '005-audit-nonces': auditNonces, '038-audit-archives': auditArchives },
  tables: auditTables,
});

import { systemAuditActions, systemEndpoints } from '../../../contract/security/system.ts';
import { followKeyRotation } from '../../platform/keys/jobs.ts';
import { platformStorage } from '../../platform/platform.ts';
import type { Feature } from '../feature.ts';
import { systemRoutes } from './routes.ts';

export const system = (openApiDocument: () => Record<string, unknown>): Feature => ({
  heading: 'System',
  endpoints: systemEndpoints,
  routes: systemRoutes(openApiDocument),
  auditActions: systemAuditActions,
  jobs: [followKeyRotation],
  ...platformStorage,
});

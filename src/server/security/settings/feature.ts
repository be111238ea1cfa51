import { settingAuditActions, settingEndpoints } from '../../../contract/security/settings.ts';
import { second } from '../../platform/clock.ts';
import type { Feature } from '../feature.ts';
import { storedSettings } from './015-settings.ts';
import { settingRoutes } from './routes.ts';
import { followSettings } from './stored.ts';
import { settingTables } from './tables.ts';

export const settings: Feature = {
  heading: 'Settings',
  endpoints: settingEndpoints,
  routes: settingRoutes,
  auditActions: settingAuditActions,
  jobs: [{ name: 'follow settings', pause: second, run: followSettings }],
  migrations: { '015-settings': storedSettings },
  tables: settingTables,
};

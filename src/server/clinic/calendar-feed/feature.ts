import { feedAuditActions, feedEndpoints } from '../../../contract/clinic/calendar-feed.ts';
import type { ClinicFeature } from '../feature.ts';
import { calendarFeeds } from './018-calendar-feeds.ts';
import { feedRoutes } from './routes.ts';
import { feedTables } from './tables.ts';

export const calendarFeed: ClinicFeature = {
  heading: 'Schedules',
  endpoints: feedEndpoints,
  routes: feedRoutes,
  auditActions: feedAuditActions,
  jobs: [],
  migrations: { '018-calendar-feeds': calendarFeeds },
  tables: feedTables,
  record: {},
};

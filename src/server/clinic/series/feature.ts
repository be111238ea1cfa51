import { seriesEndpoints } from '../../../contract/clinic/series.ts';
import type { ClinicFeature } from '../feature.ts';
import { seriesRoutes } from './routes.ts';

export const series: ClinicFeature = {
  heading: 'Visits',
  endpoints: seriesEndpoints,
  routes: seriesRoutes,
  auditActions: {},
  jobs: [],
  migrations: {},
  tables: {},
  record: {},
};

import { figureEndpoints } from '../../../contract/clinic/figures.ts';
import type { ClinicFeature } from '../feature.ts';
import { doctorDays } from './019-figures.ts';
import { noteFirstFreeTimes, purgeUnusedSlots } from './jobs.ts';
import { figureRoutes } from './routes.ts';
import { figureTables } from './tables.ts';

export const figures: ClinicFeature = {
  heading: 'Figures',
  endpoints: figureEndpoints,
  routes: figureRoutes,
  auditActions: {},
  jobs: [purgeUnusedSlots, noteFirstFreeTimes],
  migrations: { '019-figures': doctorDays },
  tables: figureTables,
  record: {},
};

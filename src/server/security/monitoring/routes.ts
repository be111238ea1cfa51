import { ApiError } from '../../platform/api-error.ts';
import { onlyPage } from '../../platform/db/paging.ts';
import { publicRoute, route } from '../rules/route.ts';
import { bearsMetricsToken, metricsText } from './metrics.ts';
import { monitoringPolicy } from './policy.ts';
import { trafficByHour } from './store.ts';

export const monitoringRoutes = [
  route('GET /traffic', {
    allow: monitoringPolicy.watch,
    audit: null,
    async handle(call) {
      await call.counters.flush(call);
      return onlyPage(await trafficByHour(call.db, call.now, call.query.hours));
    },
  }),

  publicRoute('GET /metrics', {
    public: 'needs no session, but answers 404 without the bearer token `CLINIC_METRICS_TOKEN`',
    handle(call) {
      if (!bearsMetricsToken(call)) throw new ApiError('not_found');
      return metricsText(call);
    },
  }),
];

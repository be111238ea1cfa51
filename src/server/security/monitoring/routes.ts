import { onlyPage } from '../../platform/db/paging.ts';
import { ApiError } from '../../platform/http/api-error.ts';
import { publicRoute, route } from '../access/route.ts';
import { bearsMetricsToken, metricsText } from './metrics.ts';
import { monitoringPolicy } from './policy.ts';
import { listAlerts, trafficByHour } from './store.ts';

export const monitoringRoutes = [
  route('GET /alerts', {
    allow: monitoringPolicy.watch,
    audit: null,
    handle: ({ db, query }) => listAlerts(db, query),
  }),

  route('POST /alerts/:id/dismiss', {
    load: ({ db, params }) => db.selectFrom('alerts').select('id').where('id', '=', params.id).executeTakeFirst(),
    allow: monitoringPolicy.watch,
    audit: 'alert.dismissed',
    handle: ({ db, now, resource }) =>
      db.updateTable('alerts').set({ dismissedAt: now }).where('id', '=', resource.id).execute(),
  }),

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

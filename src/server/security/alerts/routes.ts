import { route } from '../rules/route.ts';
import { alertPolicy } from './policy.ts';
import { listAlerts } from './store.ts';

export const alertRoutes = [
  route('GET /alerts', {
    allow: alertPolicy.handle,
    audit: null,
    handle: ({ db, query }) => listAlerts(db, query),
  }),

  route('POST /alerts/:id/dismiss', {
    load: ({ db, params }) => db.selectFrom('alerts').select('id').where('id', '=', params.id).executeTakeFirst(),
    allow: alertPolicy.handle,
    audit: 'alert.dismissed',
    handle: ({ db, now, resource }) =>
      db.updateTable('alerts').set({ dismissedAt: now }).where('id', '=', resource.id).execute(),
  }),
];

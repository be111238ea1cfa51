import { api } from '../../kit/api/client.ts';

/** The menu's entry and its badge watch this one query, and so share its requests. */
export const waitlistCount = {
  queryKey: ['GET /waitlist/count'],
  queryFn: () => api('GET /waitlist/count', { background: true }),
};

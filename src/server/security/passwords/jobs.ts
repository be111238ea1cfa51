import { minute } from '../../platform/clock.ts';
import type { Job } from '../../platform/jobs.ts';

export const purgePasswordLinks: Job = {
  name: 'purge password links',
  pause: 10 * minute,
  run: ({ db, clock }) => db.deleteFrom('password_links').where('expiresAt', '<', clock()).execute(),
};

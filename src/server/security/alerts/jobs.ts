import { hour, minute } from '../../platform/clock.ts';
import type { Job } from '../../platform/jobs.ts';

export const purgeSightings: Job = {
  name: 'purge sightings',
  pause: 10 * minute,
  run: ({ db, clock }) =>
    db
      .deleteFrom('sightings')
      .where('at', '<', clock() - hour)
      .execute(),
};

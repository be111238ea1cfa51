import { day, hour } from '../../platform/clock.ts';
import type { Job } from '../../platform/jobs.ts';

export const purgeUnusedSlots: Job = {
  name: 'purge unused slots',
  pause: hour,
  run: ({ db, clock }) =>
    db
      .deleteFrom('slots')
      .where('state', 'in', ['free', 'removed'])
      .where('startsAt', '<', clock() - day)
      .execute(),
};

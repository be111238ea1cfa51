import { day, minute } from '../../platform/clock.ts';
import type { Job } from '../../platform/jobs.ts';
import { attemptLimits } from './attempts.ts';

export const purgeSignInTraces: Job = {
  name: 'purge sign-in traces',
  pause: 10 * minute,
  async run({ db, clock }) {
    const now = clock();
    await db
      .deleteFrom('sign_in_failures')
      .where('at', '<', now - attemptLimits.memory)
      .execute();
    await db
      .deleteFrom('known_clients')
      .where('lastSeenAt', '<', now - 400 * day)
      .execute();
  },
};

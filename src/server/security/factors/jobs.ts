import { minute } from '../../platform/clock.ts';
import type { Job } from '../../platform/jobs.ts';

export const purgePasskeyChallenges: Job = {
  name: 'purge passkey challenges',
  pause: 10 * minute,
  run: ({ db, clock }) => db.deleteFrom('passkey_challenges').where('expiresAt', '<', clock()).execute(),
};

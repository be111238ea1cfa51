import { minute } from '../../platform/clock.ts';
import type { Job } from '../../platform/jobs.ts';
import { replacementGrace } from './authenticate.ts';
import { idleTime, maxTime } from './store.ts';

export const purgeSessions: Job = {
  name: 'purge sessions',
  pause: minute,
  async run({ db, config, clock }) {
    const now = clock();
    await db
      .deleteFrom('revoked_tokens')
      .where('expiresAt', '<', now)
      .where('revokedAt', '<', now - replacementGrace)
      .execute();
    await db.deleteFrom('spent_proofs').where('expiresAt', '<', now).execute();
    await db
      .deleteFrom('sessions')
      .where((row) => row('lastActiveAt', '<', now - idleTime(config)).or('startedAt', '<', now - maxTime(config)))
      .execute();
  },
};

import { day, minute, second } from '../../platform/clock.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import type { Job } from '../../platform/jobs.ts';
import type { Services } from '../services.ts';
import { allTime } from './counters.ts';

export const saveCounters: Job<Services> = {
  name: 'save counters',
  pause: 10 * second,
  atExit: true,
  run: (services) => services.counters.flush(services),
};

/** A full disk still answers reads, so the health check needs a write to go by. */
export const heartbeat: Job<Services> = {
  name: 'heartbeat',
  pause: 2 * second,
  async run(services) {
    try {
      await transaction(services, ({ db }) => lock(db, `heartbeat ${process.pid}`));
      services.health.writesFail = false;
    } catch (error) {
      services.health.writesFail = true;
      throw error;
    }
  },
};

export const purgeCounters: Job = {
  name: 'purge counters',
  pause: 10 * minute,
  async run({ db, clock }) {
    await db
      .deleteFrom('counters')
      .where('hourStart', '>', allTime)
      .where('hourStart', '<', clock() - 8 * day)
      .execute();
  },
};

import { hour, second } from '../../platform/clock.ts';
import { transaction } from '../../platform/db/transaction.ts';
import type { Job } from '../../platform/jobs.ts';
import type { Services } from '../../security/services.ts';
import { releaseOffer, removeEntry } from './releasing.ts';

export const endLapsedOffers: Job<Services> = {
  name: 'end lapsed offers',
  pause: 5 * second,
  async run(services) {
    const lapsed = services.db
      .selectFrom('holds')
      .selectAll()
      .where('heldFor', 'is not', null)
      .where('expiresAt', '<=', services.clock());
    for (const offer of await lapsed.orderBy('expiresAt').limit(200).execute())
      await transaction(services, (services) => releaseOffer(services, offer, { passed: true }));
  },
};

export const tidyWaitlist: Job<Services> = {
  name: 'tidy the waiting list',
  pause: hour,
  async run(services) {
    const { db, clock } = services;
    for (const { id } of await db.selectFrom('waitlist').select('id').where('until', '<=', clock()).execute())
      await transaction(services, (services) => removeEntry(services, id));
    await db.deleteFrom('waitlist_passes').where('endsAt', '<=', clock()).execute();
  },
};

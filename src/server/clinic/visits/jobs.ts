import { second } from '../../platform/clock.ts';
import { tookEffect, transaction } from '../../platform/db/transaction.ts';
import type { Job } from '../../platform/jobs.ts';
import type { Platform } from '../../platform/platform.ts';
import { tellOfVisit } from './messages.ts';

/** "We are expecting you" is untrue while the doctor is away, so such a reminder waits. */
const dueReminders = ({ db, clock }: Platform) =>
  db
    .selectFrom('visits')
    .selectAll()
    .where('remindAt', '<=', clock())
    .where((visit) => visit('displacedBy', 'is', null).or('startsAt', '<=', clock()));

/** Clearing `remindAt` and queuing the mail commit together, so each reminder is queued exactly once. */
export const sendReminders: Job = {
  name: 'send reminders',
  pause: 5 * second,
  async run(platform) {
    for (const visit of await dueReminders(platform).limit(200).execute()) {
      await transaction(platform, async (platform) => {
        const { id, revision } = visit;
        const claim = platform.db
          .updateTable('visits')
          .set({ remindAt: null })
          .where((row) => row.and({ id, revision }));
        const claimed = await tookEffect(claim.where('remindAt', 'is not', null));
        if (claimed && visit.startsAt > platform.clock()) await tellOfVisit(platform, visit, 'reminder');
      });
    }
  },
};

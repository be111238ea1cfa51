import { second } from '../../platform/clock.ts';
import { tookEffect, transaction } from '../../platform/db/transaction.ts';
import type { Job } from '../../platform/jobs.ts';
import { mailAboutVisit } from './mail.ts';

/** Clearing `remindAt` and queuing the mail commit together, so each reminder is queued exactly once. */
export const sendReminders: Job = {
  name: 'send reminders',
  pause: 5 * second,
  async run(platform) {
    const due = platform.db.selectFrom('visits').selectAll().where('remindAt', '<=', platform.clock()).limit(200);
    for (const visit of await due.execute()) {
      await transaction(platform, async (platform) => {
        const { id, revision } = visit;
        const claim = platform.db
          .updateTable('visits')
          .set({ remindAt: null })
          .where((row) => row.and({ id, revision }));
        const claimed = await tookEffect(claim.where('remindAt', 'is not', null));
        if (claimed && visit.startsAt > platform.clock()) await mailAboutVisit(platform, visit, 'reminder');
      });
    }
  },
};

import { setImmediate as nextTurn } from 'node:timers/promises';
import { second } from '../../platform/clock.ts';
import { transaction } from '../../platform/db/transaction.ts';
import type { Job } from '../../platform/jobs.ts';
import type { Services } from '../../security/services.ts';
import { planStamp } from './plan.ts';
import { replan } from './replan.ts';

export const rollSlotsForward: Job<Services> = {
  name: 'roll slots forward',
  pause: 5 * second,
  async run(services, stopping) {
    const behind = services.db.selectFrom('working_hours').select('id').where('plannedFor', '!=', planStamp(services));
    for (const { id } of await behind.execute()) {
      if (stopping.aborted) return;
      // Another process may have got to this doctor since the list was read.
      if (await behind.where('id', '=', id).executeTakeFirst())
        await transaction(services, (services) => replan(services, id, { atHorizon: true }));
      await nextTurn();
    }
  },
};

import { hour, second } from '../../platform/clock.ts';
import type { Job } from '../../platform/jobs.ts';
import { finishImports, save } from './saving.ts';
import { discard } from './staging.ts';

/** Takes over from a process that has died: what it had decided is finished, and the rest is deleted. */
export const resumeImports: Job = {
  name: 'resume imports',
  pause: 5 * second,
  // So that nobody sees half a list.
  prepare: finishImports,
  async run(platform, stopping) {
    const open = platform.db.selectFrom('imports').select(['id', 'state', 'touchedAt']);
    for (const { id, state, touchedAt } of await open
      .where('state', 'in', ['staging', 'dropped', 'decided'])
      .execute()) {
      const idle = platform.clock() - touchedAt;
      if (state === 'decided' && idle > 5 * second) await save(platform, id, { stopping });
      if (state !== 'decided' && idle > hour) await discard(platform, id);
    }
  },
};

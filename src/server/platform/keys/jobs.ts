import { second } from '../clock.ts';
import type { Job } from '../jobs.ts';

export const followKeyRotation: Job = {
  name: 'follow key rotation',
  pause: second,
  run: ({ db, keys }) => keys.follow(db),
};

import { second } from '../../platform/clock.ts';
import type { Job } from '../../platform/jobs.ts';
import type { Services } from '../services.ts';

export const reloadFirewall: Job<Services> = {
  name: 'reload firewall',
  pause: second,
  run: ({ firewall, db }) => firewall.reload(db),
};

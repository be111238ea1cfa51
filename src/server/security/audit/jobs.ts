import { second } from '../../platform/clock.ts';
import type { Job } from '../../platform/jobs.ts';
import { sealTrail } from './seal.ts';

export const sealAuditTrail: Job = { name: 'seal audit trail', pause: second, atExit: true, run: sealTrail };

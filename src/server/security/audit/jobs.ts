import { second } from '../../platform/clock.ts';
import type { Job } from '../../platform/jobs.ts';
import type { Services } from '../services.ts';
import { sealTrail } from './seal.ts';

export const sealAuditTrail: Job<Services> = { name: 'seal audit trail', pause: second, atExit: true, run: sealTrail };

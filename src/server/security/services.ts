import type { Platform } from '../platform/platform.ts';
import { GroupCommit } from './audit/group-commit.ts';
import { Firewall } from './firewall/firewall.ts';
import { Counters } from './monitoring/counters.ts';
import { Hasher } from './passwords/hasher.ts';
import { StrengthEstimator } from './passwords/strength.ts';
import { prepareSessionLookup, type SessionLookup } from './sessions/store.ts';

/** The platform, and the few objects of which each process has one. None holds anything that a kill would lose. */
export interface Services extends Platform {
  auditCommits: GroupCommit;
  counters: Counters;
  firewall: Firewall;
  hasher: Hasher;
  /** Set when a write fails for want of disk or database, and cleared by the next heartbeat that succeeds. */
  health: { writesFail: boolean };
  strength: StrengthEstimator;
  findSession: SessionLookup;
  /** The newest seal that this process has seen. */
  trail: { lastSeal: { id: number; digest: string } };
}

export async function createServices(platform: Platform): Promise<Services> {
  const firewall = new Firewall(platform.config);
  await firewall.reload(platform.db);
  return {
    ...platform,
    firewall,
    auditCommits: new GroupCommit(platform),
    counters: new Counters(),
    hasher: new Hasher(platform.config),
    health: { writesFail: false },
    strength: new StrengthEstimator(),
    trail: { lastSeal: { id: 0, digest: '' } },
    findSession: prepareSessionLookup(platform.db),
  };
}

import type { ActionKinds } from '../../contract/audit-actions.ts';
import type { Platform } from '../platform/platform.ts';
import type { AfterAccountChange } from './accounts/change.ts';
import { GroupCommit } from './audit/group-commit.ts';
import { dropFactorsSince } from './factors/store.ts';
import { auditActionsOf, type Domain, type Feature } from './feature.ts';
import { Firewall } from './firewall/firewall.ts';
import { signEarlierRows } from './host/first-signing.ts';
import { Counters } from './monitoring/counters.ts';
import { Hasher } from './passwords/hasher.ts';
import { voidOutdatedLinks } from './passwords/links.ts';
import type { DropWaysIn } from './passwords/store.ts';
import { StrengthEstimator } from './passwords/strength.ts';
import { endOutdatedSessions, findSession } from './sessions/store.ts';
import { followSettings } from './settings/stored.ts';
import { unlinkSince } from './sso/store.ts';

/** The platform, and the few objects of which each process has one. None holds anything that a kill would lose. */
export interface Services extends Platform {
  domain: Domain;
  auditActions: ActionKinds;
  afterAccountChange: AfterAccountChange[];
  dropWaysIn: DropWaysIn[];
  auditCommits: GroupCommit;
  counters: Counters;
  firewall: Firewall;
  hasher: Hasher;
  /** Set when a write fails for want of disk or database, and cleared by the next heartbeat that succeeds. */
  health: { writesFail: boolean };
  strength: StrengthEstimator;
  findSession: typeof findSession;
  /** The newest seal that this process has seen. */
  trail: { lastSeal: { id: number; digest: string } };
}

export async function createServices(platform: Platform, domain: Domain, features: Feature[]): Promise<Services> {
  await signEarlierRows(platform);
  const firewall = new Firewall(platform.config);
  await firewall.reload(platform.db);
  await followSettings({ ...platform, domain });
  return {
    ...platform,
    domain,
    firewall,
    auditActions: auditActionsOf(features),
    afterAccountChange: [endOutdatedSessions, voidOutdatedLinks, ...domain.accounts.afterChange],
    dropWaysIn: [dropFactorsSince, unlinkSince],
    auditCommits: new GroupCommit(platform),
    counters: new Counters(),
    hasher: new Hasher(platform.config),
    health: { writesFail: false },
    strength: new StrengthEstimator(),
    trail: { lastSeal: { id: 0, digest: '' } },
    findSession,
  };
}

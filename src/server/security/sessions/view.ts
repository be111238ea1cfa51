import type { OpenSession, Session } from '../../../contract/security/sessions.ts';
import { instant, second } from '../../platform/clock.ts';
import { profileOf } from '../accounts/view.ts';
import type { Actor } from '../rules/actor.ts';
import type { Call } from '../rules/call.ts';
import { mustSetUpSecondFactor } from './policy.ts';
import { idleTime, maxTime, type openSessions } from './store.ts';

export const sessionView = ({ config, now }: Call, actor: Actor): Session => ({
  user: profileOf(config, actor),
  role: actor.role,
  expiresAt: instant(actor.token.exp * second),
  idleAt: instant(actor.lastActiveAt + idleTime(config)),
  endsAt: instant(actor.startedAt + maxTime(config)),
  now: instant(now),
  mustChangePassword: actor.passwordExpiresAt !== null,
  mustSetUpSecondFactor: mustSetUpSecondFactor(config, actor),
  locked: actor.locked === 1,
});

type OpenSessionRow = Awaited<ReturnType<ReturnType<typeof openSessions>['executeTakeFirstOrThrow']>>;

export const openSessionView = (actor: Actor, row: OpenSessionRow): OpenSession => ({
  ...row,
  user: { ...row, id: row.userId },
  startedAt: instant(row.startedAt),
  lastActiveAt: instant(row.lastActiveAt),
  current: row.id === actor.token.sid,
});

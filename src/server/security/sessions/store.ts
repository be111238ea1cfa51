import { hour, minute } from '../../platform/clock.ts';
import type { Config } from '../../platform/config/load.ts';
import { prepareLookup } from '../../platform/db/lookup.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Claims } from './token.ts';

const sessionQuery = (db: Db, sessionId: string, tokenId: string) =>
  db
    .selectFrom('sessions')
    .innerJoin('users', 'users.id', 'sessions.userId')
    .leftJoin('revoked_tokens', (join) => join.on('revoked_tokens.id', '=', tokenId))
    .where('sessions.id', '=', sessionId)
    .select(['role', 'tokenId', 'tokenArrived', 'deviceKey', 'startedAt', 'authenticatedAt', 'lastActiveAt'])
    .select(['users.id', 'login', 'firstName', 'lastName', 'roles', 'active', 'language', 'email', 'phone'])
    .select(['birthDate', 'specialty', 'passwordExpiresAt', 'hasSecondFactor', 'revokedAt']);

export type SessionRow = NonNullable<Awaited<ReturnType<ReturnType<typeof sessionQuery>['executeTakeFirst']>>>;

/** Who is calling: the account (`id` is the user's), its session, and the token that was presented. */
export type Actor = SessionRow & { token: Claims };

export type SessionLookup = (db: Db, token: Claims) => Promise<SessionRow | undefined>;

/** The one query behind every request: session, account and revocation. Its result is never cached. */
export function prepareSessionLookup(db: Db): SessionLookup {
  const lookUp = prepareLookup(db, sessionQuery(db, '', ''));
  return (db, { jti, sid }) => lookUp(db, [jti, sid]);
}

export const idleTime = (config: Config) => Math.round(config.CLINIC_SESSION_IDLE_MINUTES * minute);
export const maxTime = (config: Config) => Math.round(config.CLINIC_SESSION_MAX_HOURS * hour);

export const openSessions = ({ db, config, now }: { db: Db; config: Config; now: number }) =>
  db
    .selectFrom('sessions')
    .innerJoin('users', 'users.id', 'sessions.userId')
    .where('lastActiveAt', '>', now - idleTime(config))
    .where('startedAt', '>', now - maxTime(config))
    .select(['sessions.id', 'userId', 'login', 'firstName', 'lastName', 'role'])
    .select(['browser', 'address', 'startedAt', 'lastActiveAt']);

/** A token is worth nothing without its session's row. */
export const endSessionsOf = (db: Db, userId: string, exceptSessionId = '') =>
  db.deleteFrom('sessions').where('userId', '=', userId).where('id', '!=', exceptSessionId).execute();

import { holdsRole } from '../../../contract/roles.ts';
import { hour, minute } from '../../platform/clock.ts';
import type { Config } from '../../platform/config/load.ts';
import { prepareLookup } from '../../platform/db/lookup.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { AfterAccountChange } from '../accounts/change.ts';
import { type Actor, accountColumns, type Claims, sessionColumns } from '../rules/actor.ts';

const sessionQuery = (db: Db, sessionId: string, tokenId: string) =>
  db
    .selectFrom('sessions')
    .innerJoin('users', 'users.id', 'sessions.userId')
    .leftJoin('revoked_tokens', (join) => join.on('revoked_tokens.id', '=', tokenId))
    .where('sessions.id', '=', sessionId)
    .select(['users.id', ...accountColumns, ...sessionColumns, 'revokedAt']);

export type SessionRow = Omit<Actor, 'token'>;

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

/** Each request checks these itself. Deleting the rows keeps a session from coming back if the change is undone. */
export const endOutdatedSessions: AfterAccountChange = async ({ db }, before, after) => {
  if (!after.active || after.login !== before.login) await endSessionsOf(db, before.id);
  const sessions = await db.selectFrom('sessions').select(['id', 'role']).where('userId', '=', before.id).execute();
  const orphans = sessions.filter(({ role }) => !holdsRole(after.roles, role)).map(({ id }) => id);
  if (orphans.length) await db.deleteFrom('sessions').where('id', 'in', orphans).execute();
};

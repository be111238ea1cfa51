import { holdsRole } from '../../../contract/roles.ts';
import { hour, minute } from '../../platform/clock.ts';
import type { Config } from '../../platform/config/load.ts';
import { lookup } from '../../platform/db/lookup.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { AfterAccountChange } from '../accounts/change.ts';
import { type Actor, accountColumns, type Claims, sessionColumns } from '../rules/actor.ts';

const lookUpSession = lookup(
  (db: Db) =>
    db
      .selectFrom('sessions')
      .innerJoin('users', 'users.id', 'sessions.userId')
      .leftJoin('revoked_tokens', 'revoked_tokens.id', 'sessions.tokenId')
      .select(['sessions.id as sid', 'users.id', ...accountColumns, ...sessionColumns, 'revokedAt'])
      // Room for the token: V8 takes longer to add a field to a copy than the query takes.
      .select((row) => row.lit(null).as('token')),
  { sid: 'sessions.id' },
);

const lookUpRevocation = lookup((db: Db) => db.selectFrom('revoked_tokens').select(['id', 'revokedAt']), { id: 'id' });

/** The one query behind every request: session, account and revocation. Its result is never cached. */
export async function findSession(db: Db, token: Claims): Promise<Actor | undefined> {
  const [session] = await lookUpSession(db, { sid: token.sid });
  if (!session) return undefined;
  const [revocation] = session.tokenId === token.jti ? [session] : await lookUpRevocation(db, { id: token.jti });
  return { ...session, token, revokedAt: revocation?.revokedAt ?? null };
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

import { minute } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Job } from '../../platform/jobs.ts';
import type { Platform } from '../../platform/platform.ts';

export const sessionsThroughProvider = (db: Db) =>
  db
    .selectFrom('sessions')
    .innerJoin('sso_sessions', 'sso_sessions.id', 'sessions.id')
    .select(['sessions.id', 'userId']);

export async function endSessions(db: Db, sessions: { id: string }[]) {
  for (const { id } of sessions) await db.deleteFrom('sessions').where('id', '=', id).execute();
}

export const unlinkSince = ({ db }: Platform, userId: string, since: number) =>
  db.deleteFrom('sso_links').where('id', '=', userId).where('linkedAt', '>=', since).execute();

export const purgeSso: Job = {
  name: 'purge single sign-on',
  pause: 10 * minute,
  async run({ db, clock }) {
    await db.deleteFrom('sso_attempts').where('expiresAt', '<', clock()).execute();
    await db.deleteFrom('sso_sessions').where('id', 'not in', db.selectFrom('sessions').select('id')).execute();
  },
};

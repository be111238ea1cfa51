import { createHash } from 'node:crypto';
import { day } from '../../platform/clock.ts';
import type { SignedInCall } from '../../security/rules/call.ts';

/** Lets a doctor's page watch for arrivals without reading, and so without logging, anybody's data. */
export async function pulseOf({ db, actor, now }: SignedInCall) {
  const visits = await db
    .selectFrom('visits')
    .select(['id', 'revision', 'noteVersion', 'startsAt'])
    .where('doctorId', '=', actor.id)
    .where('startsAt', '>', now - day)
    .where('startsAt', '<', now + 7 * day)
    .orderBy('startsAt')
    .orderBy('id')
    .execute();
  // A visit that starts gains actions, which is a change too.
  const states = visits.map(({ id, revision, noteVersion, startsAt }) => [id, revision, noteVersion, startsAt <= now]);
  return createHash('sha256').update(JSON.stringify(states)).digest('base64url');
}

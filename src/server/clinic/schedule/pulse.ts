import { day } from '../../platform/clock.ts';
import { digestOf } from '../../platform/link-tokens.ts';
import type { SignedInCall } from '../../security/rules/call.ts';

/** Lets a doctor's page watch for arrivals without reading, and so without logging, anybody's data. */
export async function pulseOf({ db, actor, now }: SignedInCall) {
  const visits = await db
    .selectFrom('visits')
    .select(['id', 'revision', 'displacedBy', 'room', 'startsAt', 'endsAt', 'standingFiles'])
    .where('doctorId', '=', actor.id)
    .where('startsAt', '>', now - day)
    .where('startsAt', '<', now + 7 * day)
    .orderBy('startsAt')
    .orderBy('id')
    .execute();
  // A visit that starts or ends gains or loses actions, which is a change too.
  const states = visits.map(({ standingFiles: _, ...visit }) => [visit, visit.startsAt <= now, visit.endsAt <= now]);
  const files = visits.flatMap(({ id, standingFiles }) => (standingFiles === null ? [] : [id, standingFiles]));
  return { pulse: digestOf(JSON.stringify(states)), files: digestOf(JSON.stringify(files)) };
}

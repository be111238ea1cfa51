import type { Db } from '../../platform/db/tables.ts';
import { handoversOf, week } from '../accounts/handovers.ts';
import type { Handover } from '../accounts/tables.ts';
import type { SignedInCall } from '../rules/call.ts';

/** These people, those who gave them access in a way that counts, and so on. */
async function withSources(db: Db, ids: string[], counts: (handover: Handover) => boolean) {
  const people = new Set(ids);
  for (const id of people) for (const { byId } of (await handoversOf(db, id)).filter(counts)) people.add(byId);
  return people;
}

/** Whether the caller cannot be one person with anyone who gave this access, as far as the trail of handovers shows. */
export async function isIndependent(call: SignedInCall, userId: string, open: Handover[]) {
  const { db, actor, now } = call;
  const recordSince = (await call.domain.accounts.recordSince(call, userId)) ?? Number.POSITIVE_INFINITY;
  const behindCaller = await withSources(db, [actor.id], ({ at }) => at > now - week);

  for (const given of open) {
    // Someone else may have been at the giver's keyboard: whoever had taken over their account, or had just made it.
    // A record younger than that account was not what it was made for, which spares the first week of a new site.
    const mayBeBehind = ({ at, standing, confirmedAt }: Handover) =>
      at <= given.at &&
      (confirmedAt === null || confirmedAt >= given.at) &&
      (standing === 'binding' || (at > given.at - week && at > recordSince));
    const parties = given.toId ? [given.byId, given.toId] : [given.byId];
    for (const id of await withSources(db, parties, mayBeBehind)) if (behindCaller.has(id)) return false;
  }
  // With no giver on record, rows have been deleted, and only the host can tell.
  return open.length > 0;
}

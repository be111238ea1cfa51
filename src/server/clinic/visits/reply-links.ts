import type { Channel } from '../../../contract/channels.ts';
import { hour } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Job } from '../../platform/jobs.ts';
import { digestOf, newToken } from '../../platform/link-tokens.ts';
import type { Platform } from '../../platform/platform.ts';
import type { AfterAccountChange } from '../../security/accounts/change.ts';
import { columnsOf } from '../../security/accounts/contacts.ts';
import type { StoredVisit } from '../feature.ts';

/** 128 bits, which leave room in a text message. */
const tokenBytes = 16;

export const reminderTopic = (visitId: string) => `reminder ${visitId}`;

export async function newReplyLink(
  { db, config }: Platform,
  { id: visitId, startsAt }: Pick<StoredVisit, 'id' | 'startsAt'>,
  channel: Channel,
  recipientId: string,
) {
  const token = newToken(tokenBytes);
  await db
    .insertInto('reply_links')
    .values({ id: digestOf(token), visitId, patientId: recipientId, channel, startsAt })
    .execute();
  return `${config.publicUrl.origin}/r#${token}`;
}

export const voidReplyLinks = (db: Db, visitId: string) =>
  db.deleteFrom('reply_links').where('visitId', '=', visitId).execute();

/** A link that has gone to a former address stops working. One that is still in the outbox goes to the new address. */
export const voidSentReplyLinks: AfterAccountChange = async ({ db }, before, after) => {
  if (before.email === after.email && before.phone === after.phone) return;
  for (const { id, visitId, channel } of await db
    .selectFrom('reply_links')
    .selectAll()
    .where('patientId', '=', after.id)
    .execute()) {
    const { address } = columnsOf[channel];
    const unsent = db
      .selectFrom('outbox')
      .select('id')
      .where('topic', '=', reminderTopic(visitId))
      .where('userId', '=', after.id)
      .where('channel', channel === 'sms' ? 'is not' : 'is', null)
      // After any other attempt it may have arrived.
      .where((row) => row('attempts', '=', 0).or(row.and({ attempts: 1, failure: 'deferred' })));
    if (before[address] !== after[address] && !(await unsent.executeTakeFirst()))
      await db.deleteFrom('reply_links').where('id', '=', id).execute();
  }
};

export const purgeReplyLinks: Job = {
  name: 'purge reply links',
  pause: hour,
  run: ({ db, clock }) => db.deleteFrom('reply_links').where('startsAt', '<=', clock()).execute(),
};

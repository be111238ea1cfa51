import { spend } from '../../platform/allowances.ts';
import { day } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { digestOf, newToken } from '../../platform/link-tokens.ts';
import { mailboxOf, withdrawMessages } from '../../platform/mail/outbox.ts';
import type { SignedInCall } from '../rules/call.ts';
import { notify } from './notices.ts';
import type { Account } from './tables.ts';

const lifetime = 7 * day;

const topicOf = (userId: string) => `address ${userId}`;

export async function voidEmailLinks(db: Db, userId: string) {
  await db.deleteFrom('email_links').where('userId', '=', userId).execute();
  await withdrawMessages(db, topicOf(userId));
}

/**
 * Anyone can name a stranger's address, again and again. Returns false if the caller is to be told that it was held back:
 * someone who names their own address does not learn how much mail others have sent to it.
 */
export async function mailEmailLink(call: SignedInCall, account: Account) {
  const { db, config, now, actor } = call;
  if (!account.email) return false;
  const own = actor.id === account.id;
  const spendOn = (whom: string) => spend(call, { name: `address links ${whom}`, limit: 5, period: day });
  if (own && !(await spendOn(`by ${actor.id}`))) return false;
  if (!(await spendOn(`to ${mailboxOf(account.email)}`))) return own;

  const [token, expiresAt] = [newToken(), now + lifetime];
  await voidEmailLinks(db, account.id);
  await db
    .insertInto('email_links')
    .values({ id: digestOf(token), userId: account.id, expiresAt })
    .execute();
  const link = `${config.publicUrl.origin}/confirm-email#${token}`;
  await notify(call, account, 'emailLink', link, { expiresAt, topic: topicOf(account.id) });
  return true;
}

export async function markEmailVerified(db: Db, userId: string) {
  await db.updateTable('users').set({ emailVerified: 1 }).where('id', '=', userId).execute();
  await voidEmailLinks(db, userId);
}

import { type Allowance, spend } from '../../platform/allowances.ts';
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

/** Returns whether it went: anyone can name a stranger's address, again and again. */
export async function mailEmailLink(call: SignedInCall, account: Account) {
  const { db, config, now, actor } = call;
  if (!account.email) return false;
  const allowances: Allowance[] = [{ name: `address links to ${mailboxOf(account.email)}`, limit: 5, period: day }];
  if (actor.id === account.id) allowances.unshift({ name: `address links by ${actor.id}`, limit: 5, period: day });
  for (const allowance of allowances) if (!(await spend(call, allowance))) return false;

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

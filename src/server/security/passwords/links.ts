import { createHash, randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { minute } from '../../platform/clock.ts';
import { takeTurn, tookEffect, transaction } from '../../platform/db/transaction.ts';
import { ApiError } from '../../platform/http/api-error.ts';
import type { Call } from '../access/call.ts';
import { notify } from '../accounts/notices.ts';
import { type Account, findAccount, findAccountByLogin } from '../accounts/store.ts';
import { eventBy, record } from '../audit/record.ts';
import { forgivePasswordFailures } from '../sign-in/attempts.ts';
import { acceptPassword } from './new-password.ts';
import { storePassword } from './store.ts';

const resetLinkLifetime = 30 * minute;
/** So that nobody can flood someone's mailbox. */
const openLinksPerAccount = 3;
/** Longer than queuing a mail takes, so that the time does not tell whether the login exists. */
const answerDelay = 300;

const digestOf = (token: string) => createHash('sha256').update(token).digest('hex');

export async function mailLink(call: Call, account: Account, kind: 'resetLink' | 'invitation', expiresAt: number) {
  const token = randomBytes(32).toString('base64url');
  await call.db
    .insertInto('password_links')
    .values({ id: digestOf(token), userId: account.id, expiresAt })
    .execute();
  // In the fragment, the token reaches no access log.
  await notify(call, account, kind, `${call.config.publicUrl.origin}/reset-password#${token}`, expiresAt);
}

const openLinks = ({ db, now }: Call) => db.selectFrom('password_links').select('userId').where('expiresAt', '>', now);

export async function requestResetLink(call: Call, login: string) {
  const delay = sleep(answerDelay);
  await transaction(call, async (call) => {
    // Read again within the account's turn, so that no link goes to an address that is being replaced.
    await takeTurn(call.db, (await findAccountByLogin(call.db, login))?.id ?? login);
    const account = await findAccountByLogin(call.db, login);
    if (!account?.active || !account.email) return;
    if ((await openLinks(call).where('userId', '=', account.id).execute()).length >= openLinksPerAccount) return;
    await mailLink(call, account, 'resetLink', call.now + resetLinkLifetime);
    await record(call, [eventBy(call, { action: 'password.reset_requested', subjectId: account.id })]);
  });
  await delay;
}

export async function redeemLink(call: Call, token: string, newPassword: string) {
  const link = await openLinks(call).where('id', '=', digestOf(token)).executeTakeFirst();
  const account = link && (await findAccount(call.db, link.userId));
  if (!account?.active) throw new ApiError('link_invalid');
  const password = await acceptPassword(call, account, newPassword);
  await transaction(call, async (call) => {
    const spent = await tookEffect(call.db.deleteFrom('password_links').where('id', '=', digestOf(token)));
    if (!spent) throw new ApiError('link_invalid');
    await storePassword(call.db, account, password);
    await forgivePasswordFailures(call, account);
    await notify(call, account, 'passwordChanged');
    await record(call, [eventBy(call, { action: 'password.reset_by_link', subjectId: account.id })]);
  });
  return { login: account.login };
}

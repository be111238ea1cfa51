import { setTimeout as sleep } from 'node:timers/promises';
import type { Received } from '../../../contract/api.ts';
import { giveBack, spend } from '../../platform/allowances.ts';
import { ApiError } from '../../platform/api-error.ts';
import { day, hour, minute, second } from '../../platform/clock.ts';
import { lock, tookEffect, transaction } from '../../platform/db/transaction.ts';
import { isSigned, signed } from '../../platform/keys/signed-rows.ts';
import { digestOf, newToken } from '../../platform/link-tokens.ts';
import { mailboxOf, withdrawMessages } from '../../platform/mail/outbox.ts';
import type { Platform } from '../../platform/platform.ts';
import type { AfterAccountChange } from '../accounts/change.ts';
import { markEmailVerified } from '../accounts/email-links.ts';
import { hasOwnPassword, warnEveryContact } from '../accounts/former-contacts.ts';
import { noteLinkUsed } from '../accounts/handovers.ts';
import { initialPasswordExpiry } from '../accounts/initial-password.ts';
import { notify } from '../accounts/notices.ts';
import { assertGenuine, findAccount } from '../accounts/store.ts';
import { type Account, signedAccount } from '../accounts/tables.ts';
import { Forgery, reportForgery } from '../alerts/forgery.ts';
import { forgivePasswordFailures } from '../attempts/attempts.ts';
import { eventBy, record } from '../audit/record.ts';
import type { Call } from '../rules/call.ts';
import type { Services } from '../services.ts';
import { acceptPassword } from './new-password.ts';
import { linkTopic, resetPassword, voidPasswordLinks } from './store.ts';
import { signedLink } from './tables.ts';

const resetLinkLifetime = 30 * minute;
/** So that nobody can flood someone's mailbox. */
const openLinksPerAccount = 3;
/** More than any family has. An address that a clinic gave to all who lack one must not open them all at once. */
const accountsPerMailbox = 20;
/** Longer than queuing a mail takes, so that the time does not tell whether the login exists. */
const responseDelay = 300;

async function newLink(call: Platform, account: Account, expiresAt: number) {
  assertGenuine(call, account);
  const token = newToken();
  await call.db
    .insertInto('password_links')
    .values(signed(call.keys, signedLink, { id: digestOf(token), userId: account.id, expiresAt }))
    .execute();
  return `${call.config.publicUrl.origin}/reset-password#${token}`;
}

export const mayGetLinks = async (services: Services, account: Account) =>
  (await services.domain.accounts.mayGetLinks?.(services, account)) ?? true;

export async function mailLink(call: Platform, account: Account, kind: 'resetLink' | 'invitation', expiresAt: number) {
  const handling = { expiresAt, urgent: true, topic: linkTopic(kind, account.id) };
  await notify(call, account, kind, await newLink(call, account, expiresAt), handling);
}

/** Links die with the address that they went to. An invitation that has not left yet goes to the new one. */
export const voidOutdatedLinks: AfterAccountChange = async (services, before, after) => {
  if (after.email === before.email && after.active) return;
  const unsent = await withdrawMessages(services.db, linkTopic('invitation', after.id));
  await voidPasswordLinks(services.db, after.id);
  if (unsent && after.active && after.email && (await mayGetLinks(services, after)))
    await mailLink(services, after, 'invitation', initialPasswordExpiry(services));
};

const openLinks = ({ db, now }: Call) => db.selectFrom('password_links').selectAll().where('expiresAt', '>', now);

/** One message for a mailbox, however many of a family share it. */
async function mailResetLinks(call: Call, [first, ...others]: Account[]) {
  if (!first) return;
  const expiresAt = call.now + resetLinkLifetime;
  if (others.length === 0) return mailLink(call, first, 'resetLink', expiresAt);
  const links = [];
  for (const account of [first, ...others]) links.push(`${account.login}\n${await newLink(call, account, expiresAt)}`);
  await notify(call, first, 'resetLinks', links.join('\n\n'), { expiresAt, urgent: true });
}

async function accountsGoingBy({ db }: Call, loginOrEmail: string) {
  const active = db
    .selectFrom('users')
    .selectAll()
    .where('active', '=', 1)
    .where('email', 'is not', null)
    .where((user) => user('uninvited', 'is', null).or('passwordHash', 'is not', null));
  const byEmail = active.where('emailKey', '=', loginOrEmail).where('login', '!=', loginOrEmail);
  return [
    ...(await active.where('login', '=', loginOrEmail).execute()),
    ...(await byEmail.orderBy('login').limit(accountsPerMailbox).execute()),
  ];
}

export async function requestResetLinks(call: Call, loginOrEmail: string) {
  const delay = sleep(responseDelay);
  await transaction(call, async (call) => {
    // Read again under the accounts' locks, so that no link goes to an address that is being replaced.
    const held = (await accountsGoingBy(call, loginOrEmail)).map(({ id }) => id);
    await lock(call.db, ...(held.length ? held : [loginOrEmail]));
    const accounts = [];
    for (const account of await accountsGoingBy(call, loginOrEmail)) {
      if (!isSigned(call.keys, signedAccount, account)) {
        await reportForgery(call, account.id);
        continue;
      }
      const open = await openLinks(call).where('userId', '=', account.id).execute();
      if (!held.includes(account.id) || open.length >= openLinksPerAccount) continue;
      if (!(await mayGetLinks(call, account))) continue;
      // A change of address voids the open links, so their number alone would let one flood a stranger.
      const name = `reset links of ${account.id} to ${mailboxOf(account.email ?? '')}`;
      if (await spend(call, { name, limit: 10, period: hour })) accounts.push(account);
    }
    for (const mailbox of new Set(accounts.map(({ emailKey }) => emailKey))) {
      await mailResetLinks(
        call,
        accounts.filter(({ emailKey }) => emailKey === mailbox),
      );
    }
    await record(
      call,
      accounts.map(({ id }) => eventBy(call, { action: 'password.reset_requested', subjectId: id })),
    );
  });
  await delay;
}

/** Whoever reads a mistyped address has the link, and does not know this. New links bring no new guesses. */
async function assertKnowsBirthDate(call: Call, account: Account, given: string | undefined) {
  if (!account.birthDate || !(account.linksAskBirthDate || call.config.CLINIC_LINKS_ASK_BIRTH_DATE)) return;
  if (!given) throw new ApiError('birth_date_needed');
  const guesses = { name: `birth dates of ${account.id}`, limit: 5, period: day };
  if (!(await transaction(call, (call) => spend(call, guesses))))
    throw new ApiError('too_many_attempts', { retryAfter: day / second });
  if (given !== account.birthDate) throw new ApiError('birth_date_needed');
  await transaction(call, (call) => giveBack(call, guesses));
}

export async function redeemLink(
  call: Call,
  { token, newPassword, birthDate }: Received<'POST /password-links/redeem', 'body'>,
) {
  const link = await openLinks(call).where('id', '=', digestOf(token)).executeTakeFirst();
  const account = link && (await findAccount(call.db, link.userId));
  if (!link || !account?.active || !(await mayGetLinks(call, account))) throw new ApiError('link_invalid');
  if (!isSigned(call.keys, signedLink, link)) throw new Forgery('link_invalid', account.id);
  await assertKnowsBirthDate(call, account, birthDate);
  const password = await acceptPassword(call, account, newPassword);
  await transaction(call, async (call) => {
    const spent = await tookEffect(call.db.deleteFrom('password_links').where('id', '=', digestOf(token)));
    if (!spent) throw new ApiError('link_invalid');
    await resetPassword(call, account, password, async (stored) => {
      const noted = await noteLinkUsed(call, stored, hasOwnPassword(account));
      if (noted) await warnEveryContact(call, noted, 'passwordChanged', { except: [noted.email] });
      return noted ?? stored;
    });
    await markEmailVerified(call.db, account.id);
    await forgivePasswordFailures(call, account);
    await notify(call, account, 'passwordChanged');
    await record(call, [eventBy(call, { action: 'password.reset_by_link', subjectId: account.id })]);
  });
  return { login: account.login };
}

import { ApiError } from '../../platform/api-error.ts';
import type { Db } from '../../platform/db/tables.ts';
import { withdrawMessages } from '../../platform/mail/outbox.ts';
import { givenPasswordSince, inDoubtSince, replaceHandovers, waysToPassword } from '../accounts/handovers.ts';
import type { StoredPassword } from '../accounts/initial-password.ts';
import { holdAccount, updateAccount } from '../accounts/store.ts';
import type { Account } from '../accounts/tables.ts';
import type { Services } from '../services.ts';
import { endSessionsOf } from '../sessions/store.ts';

export const linkTopic = (kind: 'resetLink' | 'invitation', userId: string) => `${kind} ${userId}`;

export async function voidPasswordLinks(db: Db, userId: string) {
  await db.deleteFrom('password_links').where('userId', '=', userId).execute();
  await withdrawMessages(db, linkTopic('resetLink', userId));
  await withdrawMessages(db, linkTopic('invitation', userId));
}

/** How a higher feature drops the ways in that were added to an account since a time. */
export type DropWaysIn = (services: Services, userId: string, since: number) => Promise<unknown>;

/** Ends what the old password gave: sessions and links. It fails if the account is no longer as it was checked. */
export async function storePassword(
  services: Services,
  account: Account,
  password: StoredPassword,
  keptSessionId?: string,
) {
  const { id, passwordVersion } = account;
  if ((await holdAccount(services.db, account)).passwordVersion !== passwordVersion)
    throw new ApiError('changed_meanwhile');
  await endSessionsOf(services.db, id, keptSessionId);
  await voidPasswordLinks(services.db, id);
  return updateAccount(services, id, { ...password, passwordVersion: passwordVersion + 1 });
}

/** For someone who did not give the old password. `thenNote` notes what that hands out, and returns the account. */
export async function resetPassword(
  services: Services,
  account: Account,
  password: StoredPassword,
  thenNote = async (stored: Account) => stored,
) {
  const stored = await storePassword(services, account, password);
  const givenAt = await givenPasswordSince(services.db, account.id);
  if (givenAt !== undefined) await services.domain.accounts.withdrawConsents?.(services, account.id, givenAt);
  await replaceHandovers(services, account.id, waysToPassword);
  // Whoever held an unconfirmed account before them keeps no way in, and no way to shut them out.
  const since = await inDoubtSince(services.db, await thenNote(stored));
  if (since !== undefined) for (const drop of services.dropWaysIn) await drop(services, account.id, since);
}

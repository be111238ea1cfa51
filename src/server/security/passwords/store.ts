import { ApiError } from '../../platform/api-error.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock, tookEffect } from '../../platform/db/transaction.ts';
import { withdrawMessages } from '../../platform/mail/outbox.ts';
import type { StoredPassword } from '../accounts/initial-password.ts';
import type { Account } from '../accounts/tables.ts';
import { endSessionsOf } from '../sessions/store.ts';

export const linkTopic = (kind: 'resetLink' | 'invitation', userId: string) => `${kind} ${userId}`;

export async function voidPasswordLinks(db: Db, userId: string) {
  await db.deleteFrom('password_links').where('userId', '=', userId).execute();
  await withdrawMessages(db, linkTopic('resetLink', userId));
  await withdrawMessages(db, linkTopic('invitation', userId));
}

/** Ends what the old password gave: sessions and links. It fails if the account is no longer as it was checked. */
export async function storePassword(db: Db, account: Account, password: StoredPassword, keptSessionId?: string) {
  const { id, roles, passwordVersion } = account;
  await lock(db, id);
  const update = db
    .updateTable('users')
    .set({ ...password, passwordVersion: passwordVersion + 1 })
    .where((row) => row.and({ id, roles, passwordVersion }));
  if (!(await tookEffect(update))) throw new ApiError('changed_meanwhile');
  await endSessionsOf(db, id, keptSessionId);
  await voidPasswordLinks(db, id);
}

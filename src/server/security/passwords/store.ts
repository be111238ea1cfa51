import type { Db } from '../../platform/db/tables.ts';
import { takeTurn, tookEffect } from '../../platform/db/transaction.ts';
import { ApiError } from '../../platform/http/api-error.ts';
import type { Account } from '../accounts/store.ts';
import { endSessionsOf } from '../sessions/store.ts';

export interface StoredPassword {
  passwordHash: string;
  passwordExpiresAt: number | null;
}

export const voidPasswordLinks = (db: Db, userId: string) =>
  db.deleteFrom('password_links').where('userId', '=', userId).execute();

/** Ends what the old password gave: sessions and links. It fails if the account is no longer as it was checked. */
export async function storePassword(db: Db, account: Account, password: StoredPassword, keptSessionId?: string) {
  const { id, roles, passwordVersion } = account;
  await takeTurn(db, id);
  const update = db
    .updateTable('users')
    .set({ ...password, passwordVersion: passwordVersion + 1 })
    .where((row) => row.and({ id, roles, passwordVersion }));
  if (!(await tookEffect(update))) throw new ApiError('changed_meanwhile');
  await endSessionsOf(db, id, keptSessionId);
  await voidPasswordLinks(db, id);
}

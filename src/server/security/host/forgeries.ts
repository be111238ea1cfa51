import { rolesIn } from '../../../contract/roles.ts';
import { LoginAttempt } from '../../../contract/security/accounts.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import { untyped } from '../../platform/db/untyped.ts';
import { batchesIn, isSigned, signatureOf } from '../../platform/keys/signed-rows.ts';
import { OperatorError } from '../../platform/operator-error.ts';
import type { Platform } from '../../platform/platform.ts';
import { findAccount, findAccountByLogin } from '../accounts/store.ts';
import { type Account, signedAccount } from '../accounts/tables.ts';
import { record } from '../audit/record.ts';
import { endSessionsOf } from '../sessions/store.ts';

/** The rows that no server has written, by the account that each would open. */
export async function forgedRows({ db, keys, schema }: Platform) {
  const found: { userId: string; table: string; id: string }[] = [];
  for (const table of schema.signedTables)
    for await (const batch of batchesIn(db, table))
      for (const row of batch.filter((row) => !isSigned(keys, table, row)))
        found.push({ userId: String(row[table.owner]), table: table.name, id: String(row.id) });
  return found;
}

export const describeAccount = ({ login, roles, active, email, hasSecondFactor }: Account) =>
  JSON.stringify({ login, roles: rolesIn(roles), active: active === 1, email, secondFactor: hasSecondFactor === 1 });

export async function describeForgeries(platform: Platform) {
  const lines = [];
  for (const { userId, table } of await forgedRows(platform)) {
    const account = await findAccount(platform.db, userId);
    lines.push(`${table}: ${account ? describeAccount(account) : JSON.stringify(userId)}`);
  }
  return lines;
}

/** Deletes an account's forged credentials. If its own row is forged, the operator vouches for all of it but the password. */
export async function repairAccount(platform: Platform, login: string) {
  const account = await findAccountByLogin(platform.db, LoginAttempt.safeParse(login).data ?? '');
  if (!account) throw new OperatorError(`No account has the login "${login}"; check its spelling.`);
  const forged = (await forgedRows(platform)).filter(({ userId }) => userId === account.id);
  if (forged.length === 0) throw new OperatorError(`Nothing of "${login}" has been altered.`);
  const isAltered = !isSigned(platform.keys, signedAccount, account);
  await transaction(platform, async (platform) => {
    const { db, keys, clock } = platform;
    await lock(db, account.id);
    for (const { table, id } of forged.filter(({ table }) => table !== signedAccount.name))
      await untyped(db).deleteFrom(table).where('id', '=', id).execute();
    if (isAltered) {
      const changes = { passwordHash: null, passwordExpiresAt: null, emailKey: account.email?.toLowerCase() ?? null };
      const signature = signatureOf(keys, signedAccount, { ...account, ...changes });
      await db
        .updateTable('users')
        .set({ ...changes, signature })
        .where('id', '=', account.id)
        .execute();
    }
    await endSessionsOf(db, account.id);
    await record(platform, [{ at: clock(), action: 'account.repaired', subjectId: account.id }]);
  });
  return { account, lostPassword: isAltered };
}

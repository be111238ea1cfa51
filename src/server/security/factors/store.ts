import type { Db } from '../../platform/db/tables.ts';

export async function factorsOf(db: Db, userId: string) {
  const totp = await db.selectFrom('totp_factors').select('confirmedAt').where('id', '=', userId).executeTakeFirst();
  const passkeys = await db
    .selectFrom('passkeys')
    .selectAll()
    .where('userId', '=', userId)
    .orderBy('addedAt')
    .execute();
  const recoveryCodes = await db.selectFrom('recovery_codes').select('id').where('userId', '=', userId).execute();
  return { totp: Boolean(totp?.confirmedAt), passkeys, recoveryCodesLeft: recoveryCodes.length };
}

export async function removeAllFactors(db: Db, userId: string) {
  await db.deleteFrom('totp_factors').where('id', '=', userId).execute();
  await db.deleteFrom('passkeys').where('userId', '=', userId).execute();
  await db.deleteFrom('recovery_codes').where('userId', '=', userId).execute();
  await db.updateTable('users').set({ hasSecondFactor: 0 }).where('id', '=', userId).execute();
}

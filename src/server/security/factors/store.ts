import type { Db } from '../../platform/db/tables.ts';
import { tookEffect } from '../../platform/db/transaction.ts';
import { isSigned } from '../../platform/keys/signed-rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { updateAccount } from '../accounts/store.ts';
import { signedPasskey } from './tables.ts';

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

export async function removeAllFactors(platform: Platform, userId: string) {
  const { db } = platform;
  await db.deleteFrom('totp_factors').where('id', '=', userId).execute();
  await db.deleteFrom('passkeys').where('userId', '=', userId).execute();
  await db.deleteFrom('recovery_codes').where('userId', '=', userId).execute();
  return updateAccount(platform, userId, { hasSecondFactor: 0 });
}

export async function dropFactorsSince(platform: Platform, userId: string, since: number) {
  const { db, keys } = platform;
  // The last factor takes the demand for one with it, so a forged row must not count as one.
  const added = (await factorsOf(db, userId)).passkeys.filter(
    (passkey) => passkey.addedAt >= since && isSigned(keys, signedPasskey, passkey),
  );
  for (const { id } of added) await db.deleteFrom('passkeys').where('id', '=', id).execute();
  const hadApp = await tookEffect(
    db.deleteFrom('totp_factors').where('id', '=', userId).where('confirmedAt', '>=', since),
  );
  const left = await factorsOf(db, userId);
  if ((hadApp || added.length > 0) && !left.totp && left.passkeys.length === 0)
    await removeAllFactors(platform, userId);
}

import { createHash } from 'node:crypto';
import { tookEffect } from '../../platform/db/transaction.ts';
import { isSigned, signed } from '../../platform/keys/signed-rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { randomText } from '../../platform/random-text.ts';
import { Forgery } from '../alerts/forgery.ts';
import { signedRecoveryCode } from './tables.ts';

/** 28 of 32 signs make 140 bits, which no one can search through, so a plain hash protects them. */
const newCode = () => Array.from({ length: 7 }, () => randomText('ABCDEFGHJKLMNPQRSTUVWXYZ23456789', 4)).join('-');

const digestOf = (userId: string, code: string) =>
  createHash('sha256')
    .update(`${userId} ${code.replace(/[\s-]/g, '').toUpperCase()}`)
    .digest('hex');

export async function renewRecoveryCodes({ db, keys }: Platform, userId: string) {
  const codes = Array.from({ length: 10 }, newCode);
  await db.deleteFrom('recovery_codes').where('userId', '=', userId).execute();
  await db
    .insertInto('recovery_codes')
    .values(codes.map((code) => signed(keys, signedRecoveryCode, { id: digestOf(userId, code), userId })))
    .execute();
  return codes;
}

export async function spendRecoveryCode({ db, keys }: Platform, userId: string, code: string) {
  const id = digestOf(userId, code);
  const stored = await db.selectFrom('recovery_codes').selectAll().where('id', '=', id).executeTakeFirst();
  if (stored && !isSigned(keys, signedRecoveryCode, stored)) throw new Forgery('invalid_code', userId);
  return stored !== undefined && tookEffect(db.deleteFrom('recovery_codes').where('id', '=', id));
}

import { createHash } from 'node:crypto';
import type { Db } from '../../platform/db/tables.ts';
import { tookEffect } from '../../platform/db/transaction.ts';
import { randomText } from '../../platform/random-text.ts';

/** 24 of 32 signs make 120 bits, which no one can search through, so a plain hash protects them. */
const newCode = () => Array.from({ length: 6 }, () => randomText('ABCDEFGHJKLMNPQRSTUVWXYZ23456789', 4)).join('-');

const digestOf = (userId: string, code: string) =>
  createHash('sha256')
    .update(`${userId} ${code.replace(/[\s-]/g, '').toUpperCase()}`)
    .digest('hex');

export async function renewRecoveryCodes(db: Db, userId: string) {
  const codes = Array.from({ length: 10 }, newCode);
  await db.deleteFrom('recovery_codes').where('userId', '=', userId).execute();
  await db
    .insertInto('recovery_codes')
    .values(codes.map((code) => ({ id: digestOf(userId, code), userId })))
    .execute();
  return codes;
}

export const spendRecoveryCode = (db: Db, userId: string, code: string) =>
  tookEffect(db.deleteFrom('recovery_codes').where('id', '=', digestOf(userId, code)));

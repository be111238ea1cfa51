import { Secret, TOTP } from 'otpauth';
import { ApiError } from '../../platform/api-error.ts';
import { tookEffect } from '../../platform/db/transaction.ts';
import type { Call, SignedInCall } from '../rules/call.ts';
import { totpSecret } from './tables.ts';

export async function beginTotp({ db, keys, config, actor }: SignedInCall) {
  const { id } = actor;
  const existing = await db.selectFrom('totp_factors').select('confirmedAt').where('id', '=', id).executeTakeFirst();
  if (existing?.confirmedAt) throw new ApiError('factor_exists');
  const secret = new Secret({ size: 20 });
  await db.deleteFrom('totp_factors').where('id', '=', id).execute();
  await db
    .insertInto('totp_factors')
    .values({ id, secret: keys.encrypt(totpSecret, { id }, secret.base32), confirmedAt: null, lastStep: 0 })
    .execute();
  // Authenticator apps split the label at a colon.
  const issuer = config.CLINIC_NAME.replaceAll(':', ' ');
  return { secret: secret.base32, uri: new TOTP({ issuer, label: actor.login, secret }).toString() };
}

/**
 * Accepts a code of this 30-second step or a neighbouring one, for a phone whose clock is off. Only a later
 * step than the last one used is accepted, so each code works once.
 */
export async function spendTotp({ db, keys, now }: Call, userId: string, code: string, purpose: 'enrol' | 'sign in') {
  const factor = await db
    .selectFrom('totp_factors')
    .selectAll()
    .where('id', '=', userId)
    .where('confirmedAt', purpose === 'enrol' ? 'is' : 'is not', null)
    .executeTakeFirst();
  const token = code.replace(/\s/g, '');
  if (!factor || !/^\d{6}$/.test(token)) return false;
  const totp = new TOTP({ secret: keys.decrypt(totpSecret, factor, factor.secret) });
  const drift = totp.validate({ token, timestamp: now, window: 1 });
  if (drift === null) return false;
  const lastStep = totp.counter({ timestamp: now }) + drift;
  return tookEffect(
    db
      .updateTable('totp_factors')
      .set({ lastStep, confirmedAt: factor.confirmedAt ?? now })
      .where('id', '=', userId)
      .where('lastStep', '<', lastStep),
  );
}

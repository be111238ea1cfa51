import { secondFactorMethods } from '../../../contract/errors.ts';
import { holdsRole } from '../../../contract/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import { lock } from '../../platform/db/transaction.ts';
import { notify } from '../accounts/notices.ts';
import { updateAccount } from '../accounts/store.ts';
import type { Account } from '../accounts/tables.ts';
import { WrongGuess } from '../attempts/attempts.ts';
import type { Call, SignedInCall } from '../rules/call.ts';
import { endSessionsOf } from '../sessions/store.ts';
import { renewRecoveryCodes, spendRecoveryCode } from './recovery-codes.ts';
import { factorsOf, removeAllFactors } from './store.ts';
import { spendTotp } from './totp.ts';

/** Passes for an account that has no second factor. Returns the kind that was used. */
export async function spendSecondFactor(call: Call, account: Account, code: string | undefined) {
  if (!account.hasSecondFactor) return undefined;
  if (!code) {
    const { totp, passkeys, recoveryCodesLeft } = await factorsOf(call.db, account.id);
    const available = { totp, passkey: passkeys.length, recovery_code: recoveryCodesLeft };
    throw new ApiError('second_factor_required', {
      methods: secondFactorMethods.filter((method) => available[method]),
    });
  }
  if (await spendTotp(call, account.id, code, 'sign in')) return 'totp';
  if (!(await spendRecoveryCode(call, account.id, code))) throw new WrongGuess('invalid_code');
  await notify(call, account, 'recoveryCodeUsed');
  return 'recovery code';
}

export const needsSecondFactor = ({ config, actor }: SignedInCall) =>
  config.secondFactorRoles.some((role) => holdsRole(actor.roles, role));

/**
 * Adds or removes a factor, and ends the sessions that were opened under the old ones. The first factor comes
 * with recovery codes, and the last one takes them away.
 */
export async function changeFactors(call: SignedInCall, change: () => Promise<unknown>) {
  const { db, actor } = call;
  const hasAny = async () => {
    const { totp, passkeys } = await factorsOf(db, actor.id);
    return totp || passkeys.length > 0;
  };
  await lock(db, actor.id);
  const hadAny = await hasAny();
  await change();
  if (await hasAny()) await updateAccount(call, actor.id, { hasSecondFactor: 1 });
  else if (needsSecondFactor(call)) throw new ApiError('last_factor');
  else await removeAllFactors(call, actor.id);
  await endSessionsOf(db, actor.id, actor.token.sid);
  await notify(call, actor, 'factorsChanged');
  return { recoveryCodes: hadAny ? [] : await renewRecoveryCodes(call, actor.id) };
}

import type { Received } from '../../../contract/api.ts';
import { rolesIn } from '../../../contract/roles.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { assertGenuine, findAccountByLogin, updateAccount } from '../accounts/store.ts';
import type { Account } from '../accounts/tables.ts';
import { beginAttempt, settleAttempt, WrongGuess } from '../attempts/attempts.ts';
import { checkAssertion, spendAssertion } from '../factors/passkeys.ts';
import { spendSecondFactor } from '../factors/second-factor.ts';
import { assertNotExpired, checkOwnPassword } from '../passwords/own-password.ts';
import type { Call, SignedInCall } from '../rules/call.ts';
import { activeAccount, chooseRole, keysIn, open, recordTurnedAway } from './opening.ts';

async function stillValid(call: Call, checked: Account) {
  const account = await activeAccount(call, checked.id);
  return account?.passwordVersion === checked.passwordVersion ? account : undefined;
}

export async function signInWithPassword(call: Call, body: Received<'POST /session', 'body'>) {
  const keys = await keysIn(body);
  const claimed = await findAccountByLogin(call.db, body.login);
  const attempt = await beginAttempt(call, body.login, claimed?.id);
  const matches = await call.hasher.verify(body.password, claimed?.passwordHash, attempt.known);
  if (claimed) assertGenuine(call, claimed, 'invalid_credentials');
  const session = await settleAttempt(call, attempt, async (call) => {
    const account = matches && claimed && (await stillValid(call, claimed));
    if (!account) {
      const reason = !claimed ? 'unknown_login' : matches ? 'account_inactive' : 'wrong_password';
      throw new WrongGuess('invalid_credentials', { reason });
    }
    assertNotExpired(call, account);
    // The role comes first, so that asking for one does not use up a code.
    const role = chooseRole(call, rolesIn(account.roles), body);
    const factor = await spendSecondFactor(call, account, body.code);
    return open(call, account, { role, ...keys, isRecent: true }, factor ? `password, ${factor}` : 'password');
  }).catch((error: unknown) => recordTurnedAway(call, claimed?.id, error));
  if (claimed) await rehashIfWeaker(call, claimed, body.password);
  return session;
}

async function rehashIfWeaker(call: Call, checked: Account, password: string) {
  if (!checked.passwordHash || !call.hasher.isWeaker(checked.passwordHash)) return;
  try {
    const passwordHash = await call.hasher.hash(password, true);
    await transaction(
      call,
      async (call) => (await stillValid(call, checked)) && updateAccount(call, checked.id, { passwordHash }),
    );
  } catch (err) {
    call.log.warn({ err }, 'rehash put off until the next sign-in');
  }
}

/** A passkey cannot be guessed, so no limit applies, and it lets in an owner whose login is under attack. */
export async function signInWithPasskey(call: Call, body: Received<'POST /session/passkey', 'body'>) {
  const keys = await keysIn(body);
  const assertion = await checkAssertion(call, body.passkey);
  return transaction(call, async (call) => {
    const account = await activeAccount(call, assertion.userId);
    if (!account) throw new ApiError('invalid_credentials', { reason: 'account_inactive' });
    await spendAssertion(call, assertion);
    const role = chooseRole(call, rolesIn(account.roles), body);
    return open(call, account, { role, ...keys, isRecent: true }, 'passkey');
  }).catch((error: unknown) => recordTurnedAway(call, assertion.userId, error));
}

/** `in full` asks for all that a sign-in would. */
export async function confirmIdentity(
  call: SignedInCall,
  body: Received<'POST /session/confirm', 'body'>,
  extent: 'in full' | 'one factor',
) {
  if (body.passkey) {
    const assertion = await checkAssertion(call, body.passkey);
    if (assertion.userId !== call.actor.id) throw new ApiError('invalid_credentials', { reason: 'foreign_passkey' });
    await transaction(call, (call) => spendAssertion(call, assertion));
  } else if (body.password) {
    const checkCode = (call: Call, account: Account) => spendSecondFactor(call, account, body.code);
    await checkOwnPassword(call, body.password, extent === 'in full' ? checkCode : undefined);
  } else {
    throw invalidField('password', 'required');
  }
}

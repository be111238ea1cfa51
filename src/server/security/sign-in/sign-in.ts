import type { Received } from '../../../contract/api.ts';
import type { Role } from '../../../contract/domain/roles.ts';
import { holdsRole, rolesIn } from '../../../contract/roles.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import { findAccount, findAccountByLogin } from '../accounts/store.ts';
import type { Account } from '../accounts/tables.ts';
import { beginAttempt, settleAttempt, WrongGuess } from '../attempts/attempts.ts';
import { rememberClient } from '../attempts/known-clients.ts';
import { eventBy, record } from '../audit/record.ts';
import { checkAssertion, spendAssertion } from '../factors/passkeys.ts';
import { spendSecondFactor } from '../factors/second-factor.ts';
import { assertNotExpired, checkOwnPassword } from '../passwords/own-password.ts';
import type { Call, SignedInCall } from '../rules/call.ts';
import { startSession } from '../sessions/lifecycle.ts';

type Choices = Pick<Received<'POST /session', 'body'>, 'role' | 'deviceKey'>;

/** The account as it is now. A reset or deactivation that commits during a sign-in must win over it. */
async function stillValid({ db }: Call, checked: Account) {
  await lock(db, checked.id);
  const account = await findAccount(db, checked.id);
  return account?.active && account.passwordVersion === checked.passwordVersion ? account : undefined;
}

function chooseRole({ firewall, client }: Call, account: Account, wanted: Role | undefined) {
  const roles = rolesIn(account.roles);
  const role = wanted ?? (roles.length === 1 ? roles[0] : undefined);
  if (!role) throw new ApiError('role_required', { roles });
  if (!holdsRole(account.roles, role)) throw new ApiError('role_not_held');
  if (!firewall.admits(client.parsedIp, role)) throw new ApiError('address_blocked');
  return role;
}

async function open(call: Call, account: Account, role: Role, { deviceKey }: Choices, method: string) {
  const actor = await startSession(call, account, role, deviceKey);
  await rememberClient(call, account);
  await record(call, [eventBy({ ...call, actor }, { action: 'session.started', detail: method })]);
  return actor;
}

/** A right password that gets no session is worth knowing of, though it counts against no limit. */
async function recordTurnedAway(call: Call, userId: string | undefined, error: unknown): Promise<never> {
  if (
    error instanceof ApiError &&
    ['role_not_held', 'address_blocked', 'initial_password_expired'].includes(error.code)
  ) {
    await call.auditCommits.add([eventBy(call, { action: 'session.failed', subjectId: userId, detail: error.code })]);
  }
  throw error;
}

export async function signInWithPassword(call: Call, body: Received<'POST /session', 'body'>) {
  const claimed = await findAccountByLogin(call.db, body.login);
  const attempt = await beginAttempt(call, body.login, claimed?.id);
  const matches = await call.hasher.verify(body.password, claimed?.passwordHash, attempt.known);
  const actor = await settleAttempt(call, attempt, async (call) => {
    const account = matches && claimed && (await stillValid(call, claimed));
    if (!account) {
      const reason = !claimed ? 'unknown_login' : matches ? 'account_inactive' : 'wrong_password';
      throw new WrongGuess('invalid_credentials', { reason });
    }
    assertNotExpired(call, account);
    // The role comes first, so that asking for one does not use up a code.
    const role = chooseRole(call, account, body.role);
    const factor = await spendSecondFactor(call, account, body.code);
    return open(call, account, role, body, factor ? `password, ${factor}` : 'password');
  }).catch((error: unknown) => recordTurnedAway(call, claimed?.id, error));
  if (claimed?.passwordHash) await rehashIfWeaker(call, claimed.id, claimed.passwordHash, body.password);
  return actor;
}

async function rehashIfWeaker({ db, hasher, log }: Call, userId: string, stored: string, password: string) {
  if (!hasher.isWeaker(stored)) return;
  try {
    const passwordHash = await hasher.hash(password, true);
    await db
      .updateTable('users')
      .set({ passwordHash })
      .where('id', '=', userId)
      .where('passwordHash', '=', stored)
      .execute();
  } catch (err) {
    log.warn({ err }, 'rehash put off until the next sign-in');
  }
}

/** A passkey cannot be guessed, so no limit applies, and it lets in an owner whose login is under attack. */
export async function signInWithPasskey(call: Call, body: Received<'POST /session/passkey', 'body'>) {
  const assertion = await checkAssertion(call, body.passkey);
  return transaction(call, async (call) => {
    await lock(call.db, assertion.userId);
    const account = await findAccount(call.db, assertion.userId);
    if (!account?.active) throw new ApiError('invalid_credentials', { reason: 'account_inactive' });
    await spendAssertion(call, assertion);
    return open(call, account, chooseRole(call, account, body.role), body, 'passkey');
  }).catch((error: unknown) => recordTurnedAway(call, assertion.userId, error));
}

/** Asks for all that a sign-in would. */
export async function confirmIdentity(call: SignedInCall, body: Received<'POST /session/confirm', 'body'>) {
  if (body.passkey) {
    const assertion = await checkAssertion(call, body.passkey);
    if (assertion.userId !== call.actor.id) throw new ApiError('invalid_credentials', { reason: 'foreign_passkey' });
    await transaction(call, (call) => spendAssertion(call, assertion));
  } else if (body.password) {
    await checkOwnPassword(call, body.password, (call, account) => spendSecondFactor(call, account, body.code));
  } else {
    throw invalidField('password', 'required');
  }
}

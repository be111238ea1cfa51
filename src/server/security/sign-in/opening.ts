import type { Received } from '../../../contract/api.ts';
import type { Role } from '../../../contract/domain/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import { lock } from '../../platform/db/transaction.ts';
import { assertGenuine, findAccount } from '../accounts/store.ts';
import type { Account } from '../accounts/tables.ts';
import { rememberClient } from '../attempts/known-clients.ts';
import { eventBy, record } from '../audit/record.ts';
import type { Call } from '../rules/call.ts';
import { type NewSession, startSession } from '../sessions/lifecycle.ts';
import { assertUsableKey } from '../sessions/refresh.ts';
import { agreeKey } from '../sessions/session-key.ts';
import { sessionView } from '../sessions/view.ts';

// What every way of signing in ends with.

type Choices = Pick<Received<'POST /session', 'body'>, 'role' | 'deviceKey' | 'sessionKey'>;

/** Call it first, so that a key which is of no use costs no hashing and no code. */
export async function keysIn({ deviceKey, sessionKey }: Choices) {
  await assertUsableKey(deviceKey);
  return { deviceKey, agreedKey: sessionKey ? agreeKey(sessionKey) : undefined };
}

/** The account as it is now. A reset or deactivation that commits during a sign-in must win over it. */
export async function activeAccount(call: Call, id: string) {
  await lock(call.db, id);
  const account = await findAccount(call.db, id);
  if (account) assertGenuine(call, account, 'invalid_credentials');
  return account?.active ? account : undefined;
}

export function chooseRole({ firewall, client, config }: Call, roles: Role[], choices: Choices) {
  const role = choices.role ?? (roles.length === 1 ? roles[0] : undefined);
  if (!role) throw new ApiError('role_required', { roles });
  if (!roles.includes(role)) throw new ApiError('role_not_held');
  if (!firewall.admits(client.parsedIp, role)) throw new ApiError('address_blocked');
  if (!choices.sessionKey && config.CLINIC_BOUND_SESSION_ROLES.includes(role))
    throw new ApiError('session_key_required');
  return role;
}

export async function open(call: Call, account: Account, session: NewSession, method: string) {
  const actor = await startSession(call, account, session);
  await rememberClient(call, account);
  await record(call, [eventBy({ ...call, actor }, { action: 'session.started', detail: method })]);
  return { id: actor.token.sid, view: { ...sessionView(call, actor), serverKey: session.agreedKey?.serverKey } };
}

const turnedAway = ['role_not_held', 'address_blocked', 'initial_password_expired', 'session_key_required'];

/** A right password that gets no session is worth knowing of, though it counts against no limit. */
export async function recordTurnedAway(call: Call, userId: string | undefined, error: unknown): Promise<never> {
  if (error instanceof ApiError && turnedAway.includes(error.code)) {
    await call.auditCommits.add([eventBy(call, { action: 'session.failed', subjectId: userId, detail: error.code })]);
  }
  throw error;
}

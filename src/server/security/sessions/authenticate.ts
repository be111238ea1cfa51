import { holdsRole } from '../../../contract/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import { second } from '../../platform/clock.ts';
import { tookEffect, transaction } from '../../platform/db/transaction.ts';
import { Spool } from '../../platform/http/spool.ts';
import { raiseAlert } from '../alerts/raise.ts';
import { eventBy, record } from '../audit/record.ts';
import type { Actor, Claims } from '../rules/actor.ts';
import type { Call, SignedInCall } from '../rules/call.ts';
import { tokenIn } from './cookie.ts';
import { assertActorGenuine } from './genuine-actor.ts';
import { assertBodyProven, assertProven } from './proof.ts';
import { idleTime, maxTime } from './store.ts';
import { recallToken } from './token.ts';

/** How long a request may have been on its way when its token was replaced. */
export const replacementGrace = 30 * second;

function whyEnded({ config, now }: Call, session: Actor) {
  const { token } = session;
  if (!session.active) return 'account_inactive';
  if (!holdsRole(session.roles, session.role)) return 'role_lost';
  if (token.role !== session.role || token.sub !== session.login) return 'claims_differ';
  if (token.uid && token.uid !== session.id) return 'claims_differ';
  if (!token.key && config.CLINIC_BOUND_SESSION_ROLES.includes(session.role)) return 'not_bound';
  if (now >= session.lastActiveAt + idleTime(config)) return 'idle';
  if (now >= session.startedAt + maxTime(config)) return 'too_old';
  return undefined;
}

async function livingSession(call: Call, token: Claims) {
  const session = await call.findSession(call.db, token);
  const reason = session ? whyEnded(call, session) : 'no_session';
  if (!session || reason) throw new ApiError('session_ended', { reason });
  assertActorGenuine(call, session);
  return session;
}

/** The living session that the cookie belongs to, whatever the state of the token itself. */
export async function sessionOf(call: Call) {
  const cookie = tokenIn(call);
  const token = cookie && recallToken(call.config.jwtSecret, cookie);
  if (!token) throw new ApiError('not_signed_in', { reason: cookie ? 'token_not_genuine' : 'no_cookie' });
  return await livingSession(call, token);
}

/** For long work. The token may have been replaced meanwhile, which takes no right away. */
export async function assertSessionLives(call: SignedInCall) {
  await livingSession(call, call.actor.token);
}

export const isReplaced = (actor: Actor) => actor.revokedAt !== null || actor.token.jti !== actor.tokenId;

/** A replaced token has been purged from the table only if its grace ran out long ago. */
export const isReused = (actor: Actor, now: number) =>
  isReplaced(actor) && (actor.revokedAt === null || now - actor.revokedAt > replacementGrace);

/** Two parties hold this session's cookies, and there is no telling which is the owner. */
export async function endStolenSession(call: Call, actor: Actor): Promise<never> {
  await transaction({ ...call, actor }, async (call) => {
    if (!(await tookEffect(call.db.deleteFrom('sessions').where('id', '=', actor.token.sid)))) return;
    await record(call, [eventBy(call, { action: 'session.token_reused' })]);
    await raiseAlert(call, { kind: 'token_reuse', userId: actor.id, ip: call.client.network }, actor.token.sid);
  });
  throw new ApiError('session_ended', { reason: 'token_reused' });
}

export async function assertTokenValid(call: Call, actor: Actor) {
  // A bound session's old token is worth nothing to a thief, and its owner can renew it.
  if (!actor.token.key && isReused(actor, call.now)) await endStolenSession(call, actor);
  if (isReplaced(actor)) throw new ApiError('token_replaced');
  if (call.now >= actor.token.exp * second) throw new ApiError('token_expired');
}

/** All that the request's headers can show. */
export async function authenticate(call: Call) {
  const actor = await sessionOf(call);
  if (actor.token.key) await assertProven(call, actor);
  await assertTokenValid(call, actor);
  return actor;
}

/** Once the body has arrived. A slow one must not carry a session past its revocation. */
export async function authenticateBody(call: Call, actor: Actor) {
  if (actor.token.key) await assertBodyProven(call, actor);
  if (!call.rawBody) return actor;
  const present = await sessionOf(call);
  // A large upload can outlast its token, which was valid when it began.
  if (!(call.rawBody instanceof Spool)) await assertTokenValid(call, present);
  return present;
}

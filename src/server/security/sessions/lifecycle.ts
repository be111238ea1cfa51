import type { Updateable } from 'kysely';
import type { EndpointKey } from '../../../contract/api.ts';
import type { Role } from '../../../contract/domain/roles.ts';
import type { DeviceKey } from '../../../contract/security/sessions.ts';
import { ApiError } from '../../platform/api-error.ts';
import { second } from '../../platform/clock.ts';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import type { Tables } from '../../platform/db/tables.ts';
import { tookEffect, transaction } from '../../platform/db/transaction.ts';
import { newToken } from '../../platform/link-tokens.ts';
import type { Actor, Claims } from '../rules/actor.ts';
import { type Call, inBackground, type SignedInCall } from '../rules/call.ts';
import { describeBrowser } from './browser.ts';
import { setCookie, tokenIn } from './cookie.ts';
import { type AgreedKey, maskKey } from './session-key.ts';
import { idleTime } from './store.ts';
import { audience, readToken, writeToken } from './token.ts';

function newClaims(
  { now, config }: Call,
  { sub, uid, role, sid, key }: Pick<Claims, 'sub' | 'uid' | 'role' | 'sid' | 'key'>,
): Claims {
  const iat = Math.floor(now / second);
  return {
    aud: audience,
    sub,
    uid,
    role,
    sid,
    jti: newToken(16),
    iat,
    exp: iat + config.CLINIC_TOKEN_TTL_SECONDS,
    key,
  };
}

async function issue(call: Call, token: Claims): Promise<Actor> {
  const session = await call.findSession(call.db, token);
  if (!session) throw new ApiError('session_ended');
  setCookie(call, writeToken(call.config.jwtSecret, token));
  return session;
}

const revoke = ({ db, now }: Call, { jti, exp }: Claims) =>
  unlessDuplicate(
    db
      .insertInto('revoked_tokens')
      .values({ id: jti, revokedAt: now, expiresAt: exp * second })
      .execute(),
  );

export async function endSession(call: Call, token: Claims) {
  await call.db.deleteFrom('sessions').where('id', '=', token.sid).execute();
  await revoke(call, token);
}

export interface NewSession {
  role: Role;
  deviceKey?: DeviceKey;
  agreedKey?: AgreedKey;
  /** False if the person may not have proved anything just now. */
  isRecent: boolean;
}

export async function startSession(
  call: Call,
  account: { id: string; login: string },
  { role, deviceKey, agreedKey, isRecent }: NewSession,
) {
  const { db, now, client, config, requestHeaders } = call;
  // The new cookie overwrites the old one, whose session would otherwise live on unseen. The cookie of someone
  // else's bound session may be a copy, which must not sign them out.
  const earlier = readToken(config.jwtSecret, tokenIn(call) ?? '');
  if (earlier && (!earlier.key || earlier.sub === account.login)) await endSession(call, earlier);
  const sid = newToken(16);
  const key = agreedKey && maskKey(config.jwtSecret, sid, agreedKey.secret);
  const token = newClaims(call, { sub: account.login, uid: account.id, role, sid, key });
  await db
    .insertInto('sessions')
    .values({
      id: token.sid,
      userId: account.id,
      role,
      tokenId: token.jti,
      tokenArrived: 1,
      deviceKey: deviceKey ? JSON.stringify(deviceKey) : null,
      browser: describeBrowser(requestHeaders['user-agent']),
      address: client.ip,
      startedAt: now,
      authenticatedAt: isRecent ? now : 0,
      lastActiveAt: now,
    })
    .execute();
  return issue(call, token);
}

const isActivity = (call: Call, actor: Actor) => !inBackground(call) && !actor.locked;

/** Of two replacements of one token, the database lets one through. */
export async function replaceToken(call: Call, actor: Actor, changes: Updateable<Tables['sessions']> = {}) {
  const token = newClaims(call, { ...actor.token, uid: actor.id });
  const replaced = await tookEffect(
    call.db
      .updateTable('sessions')
      .set({ ...changes, tokenId: token.jti, tokenArrived: actor.deviceKey ? 0 : 1, address: call.client.ip })
      .$if(isActivity(call, actor), (update) => update.set({ lastActiveAt: call.now }))
      .where('id', '=', token.sid)
      .where('tokenId', '=', actor.tokenId),
  );
  if (!replaced) throw new ApiError('token_replaced');
  await revoke(call, { ...actor.token, jti: actor.tokenId });
  return issue(call, token);
}

/** Writes seldom, so that most requests only read. The idle limit can thus strike up to 1% early. */
export async function noteActivity(call: SignedInCall, key: EndpointKey) {
  const { actor, now, config, client } = call;
  const active = key !== 'GET /session' && isActivity(call, actor) && now - actor.lastActiveAt > idleTime(config) / 100;
  if (!active && actor.tokenArrived) return;
  await transaction(call, ({ db }) =>
    db
      .updateTable('sessions')
      .set({ tokenArrived: 1, ...(active && { lastActiveAt: now, address: client.ip }) })
      .where('id', '=', actor.token.sid)
      .where('tokenId', '=', actor.tokenId)
      .execute(),
  );
}

export async function setLocked({ db, actor, now }: SignedInCall, isLocked: boolean): Promise<Actor> {
  const changes = isLocked ? ({ locked: 1 } as const) : { locked: null, lastActiveAt: now };
  await db.updateTable('sessions').set(changes).where('id', '=', actor.token.sid).execute();
  return { ...actor, ...changes };
}

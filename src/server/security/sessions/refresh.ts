import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { DeviceKey } from '../../../contract/security/sessions.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { minute } from '../../platform/clock.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { eventBy } from '../audit/record.ts';
import type { Actor } from '../rules/actor.ts';
import type { Call } from '../rules/call.ts';
import { assertTokenValid, endStolenSession, isReused, sessionOf } from './authenticate.ts';
import { replaceToken } from './lifecycle.ts';
import { assertBodyProven, assertProven } from './proof.ts';
import { isSignedWith, sign } from './token.ts';

const challengeLifetime = minute;

// A challenge is signed over the session's current token id. Using it replaces that id, so it works once with
// nothing stored, and whoever asks for challenges with a copied cookie cannot spoil the owner's.
const challengeText = (actor: Actor, expiry: string, nonce: string) => `challenge ${actor.tokenId} ${expiry} ${nonce}`;

function newChallenge({ config, now }: Call, actor: Actor) {
  const [expiry, nonce] = [String(now + challengeLifetime), randomBytes(16).toString('base64url')];
  return `${expiry}.${nonce}.${sign(config.jwtSecret, challengeText(actor, expiry, nonce))}`;
}

function isOpenChallenge({ config, now }: Call, actor: Actor, challenge: string) {
  const [expiry = '', nonce = '', signature = '', excess] = challenge.split('.');
  if (excess !== undefined) return false;
  return isSignedWith(config.jwtSecret, challengeText(actor, expiry, nonce), signature) && now < Number(expiry);
}

/** Only the key stored at sign-in counts; one named in the proof's own header is ignored. */
async function signedChallenge(proof: string, deviceKey: string) {
  const { compactVerify } = await import('jose/jws/compact/verify');
  try {
    const { payload } = await compactVerify(proof, DeviceKey.parse(JSON.parse(deviceKey)), { algorithms: ['ES256'] });
    return z.object({ challenge: z.string() }).parse(JSON.parse(Buffer.from(payload).toString())).challenge;
  } catch {
    return undefined;
  }
}

async function assertChallengeSigned(call: Call, actor: Actor, deviceKey: string, proof: string | undefined) {
  const challenge = proof && (await signedChallenge(proof, deviceKey));
  if (challenge && isOpenChallenge(call, actor, challenge)) return;
  // While its successor has never been seen, an old token may be the owner's, whose answer was lost.
  if (isReused(actor, call.now) && actor.tokenArrived) await endStolenSession(call, actor);
  const reason = challenge ? 'challenge_stale' : proof ? 'proof_not_genuine' : undefined;
  throw new ApiError('proof_required', { challenge: newChallenge(call, actor), reason });
}

export async function refresh(call: Call, proof: string | undefined) {
  const actor = await sessionOf(call);
  const { key } = actor.token;
  if (key) await assertProven(call, actor).then(() => assertBodyProven(call, actor));
  if (!call.firewall.admits(call.client.parsedIp, actor.role)) {
    const detail = '403 address_blocked POST /session/refresh';
    await call.auditCommits.add([eventBy({ ...call, actor }, { action: 'request.refused', detail })]);
    throw new ApiError('address_blocked');
  }
  if (!key)
    await (actor.deviceKey
      ? assertChallengeSigned(call, actor, actor.deviceKey, proof)
      : assertTokenValid(call, actor));
  return transaction(call, (call) => replaceToken(call, actor));
}

/** A key that is no point on the curve would make a session that can never refresh. */
export async function assertUsableKey(deviceKey: DeviceKey | undefined) {
  if (!deviceKey) return;
  await crypto.subtle
    .importKey('jwk', deviceKey, { name: 'ECDSA', namedCurve: 'P-256' }, false, ['verify'])
    .catch(() => {
      throw invalidField('deviceKey', 'invalid');
    });
}

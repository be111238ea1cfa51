import { createHash } from 'node:crypto';
import type { ErrorCode } from '../../../contract/errors.ts';
import { proofHeader } from '../../../contract/headers.ts';
import { ApiError } from '../../platform/api-error.ts';
import { hour, minute, second } from '../../platform/clock.ts';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { Spool } from '../../platform/http/spool.ts';
import { raiseAlert } from '../alerts/raise.ts';
import { eventBy, record } from '../audit/record.ts';
import type { Actor } from '../rules/actor.ts';
import type { Call } from '../rules/call.ts';
import { unmaskKey } from './session-key.ts';
import { maxTime } from './store.ts';
import { isSignedWith } from './token.ts';

/** How far a proof's time may be from the server's, and so how long a recorded read can be played again. */
export const proofWindow = 15 * second;

/** Time, nonce, digest of the body, and an HMAC. With the digest in it, it can be judged before the body is read. */
const proofPattern = /^((\d{1,15})\.[\w-]{1,64}\.([\w-]{43})?)\.([\w-]{43})$/;

const proofIn = ({ requestHeaders }: Call) => proofPattern.exec(String(requestHeaders[proofHeader])) ?? [];

/** The session lives on: its owner has the key, and whoever has only the cookie must not be able to sign them out. */
async function refuse(call: Call, actor: Actor, reason: string, code: ErrorCode = 'proof_failed') {
  const watch = `proof ${actor.token.sid} ${Math.floor(call.now / hour)}`;
  await transaction(call, async (call) => {
    if (!(await raiseAlert(call, { kind: 'failed_proof', userId: actor.id, ip: call.client.network }, watch))) return;
    await record(call, [eventBy(call, { action: 'session.proof_failed', subjectId: actor.id, detail: reason })]);
  });
  return new ApiError(code, { reason });
}

/** A clock that has been set sends a stale proof too, but with the current token and from where the session is. */
async function looksRecorded({ db, client }: Call, { token, tokenId }: Actor) {
  const here = db.selectFrom('sessions').select('id').where('id', '=', token.sid).where('address', '=', client.ip);
  return token.jti !== tokenId || !(await here.executeTakeFirst());
}

/** It is remembered for longer than it is valid, as another server's clock may be behind. */
const spend = (call: Call, mac: string, time: number) =>
  transaction(call, ({ db }) =>
    unlessDuplicate(
      db
        .insertInto('spent_proofs')
        .values({ id: mac, expiresAt: Math.min(time, call.now + maxTime(call.config)) + 5 * minute })
        .execute(),
    ),
  );

/** A write's proof is spent here, whatever becomes of the write: a refused one must not be made good later. */
export async function assertProven(call: Call, actor: Actor) {
  const { config, method, url, now } = call;
  const [, stated, time, , mac = ''] = proofIn(call);
  if (!stated) throw await refuse(call, actor, 'missing');
  const key = unmaskKey(config.jwtSecret, actor.token);
  if (!isSignedWith(key, `${method} ${url} ${stated}`, mac)) throw await refuse(call, actor, 'not_genuine');
  if (method !== 'GET' && !(await spend(call, mac, Number(time))))
    throw await refuse(call, actor, 'replayed', 'proof_spent');
  if (Math.abs(now - Number(time)) <= proofWindow) return;
  if (await looksRecorded(call, actor)) throw await refuse(call, actor, 'stale', 'proof_stale');
  throw new ApiError('proof_stale');
}

function digestOf(body: Call['rawBody']) {
  if (body instanceof Spool) return body.digest;
  return body?.length ? createHash('sha256').update(body).digest('base64url') : '';
}

/** For a request whose proof has been accepted. */
export async function assertBodyProven(call: Call, actor: Actor) {
  const [, , , stated = ''] = proofIn(call);
  if (stated !== digestOf(call.rawBody)) throw await refuse(call, actor, 'other_body');
}

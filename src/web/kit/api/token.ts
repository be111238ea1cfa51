import type { EndpointKey } from '../../../contract/api.ts';
import type { Session } from '../../../contract/security/sessions.ts';
import { ApiError, failedWith } from './api-error.ts';
import { type Device, forgetDevice, readDevice, saveDevice, withSessionLock } from './device.ts';
import { type RequestParts, readResponse, readServerClock, send, unreachable } from './http.ts';
import { sessionState, shareSession } from './session.ts';

export const isFinal = (error: unknown) => failedWith(error, 'not_signed_in', 'session_ended', 'proof_failed');
const isStaleToken = (error: unknown) => failedWith(error, 'token_expired', 'token_replaced');

/** A request refused for its time did nothing, so it is repeated with the right one. */
export async function sendProven(device: Device, key: EndpointKey, parts?: RequestParts) {
  try {
    return await send(key, parts, device.key);
  } catch (error) {
    // A browser sends a request again by itself when its connection drops, so this stands for a lost answer.
    if (failedWith(error, 'proof_spent')) unreachable();
    if (!failedWith(error, 'proof_stale')) throw error;
    await readServerClock();
    return send(key, parts, device.key);
  }
}

/** Works under the lock, and only while the browser's sign-in is still the one that the caller means. */
const withDevice = <Result>(signInId: string, work: (device: Device) => Promise<Result>) =>
  withSessionLock(async () => {
    const device = await readDevice();
    if (device?.signInId !== signInId) throw new ApiError('session_ended');
    return work(device);
  });

async function replacing(device: Device, key: EndpointKey, parts?: RequestParts) {
  const response = await sendProven(device, key, parts);
  await saveDevice({ ...device, replacements: device.replacements + 1 });
  return response;
}

async function renew(device: Device, background?: boolean) {
  const session = await readResponse<Session>(await replacing(device, 'POST /session/refresh', { background }));
  shareSession({ status: 'signedIn', session, signInId: device.signInId });
}

/** Refreshes in any case: a token that a background request has just got told the server of no activity. */
export const reportActivity = ({ signInId }: Device) => withDevice(signInId, (device) => renew(device));

/** Gets a new token, unless another tab or request has got one since `seen` was read. */
const refreshToken = (seen: Device, background?: boolean) =>
  withDevice(seen.signInId, async (device) => {
    if (device.replacements === seen.replacements) await renew(device, background);
  });

/** Makes a call whose response carries a new token. */
export const replaceToken = (seen: Device, key: EndpointKey, parts: RequestParts) =>
  withDevice(seen.signInId, (device) => replacing(device, key, parts));

/** A late refusal of an earlier sign-in must not end the one that followed it, here or in another tab. */
export const abandonSession = (signInId: string) =>
  withSessionLock(async () => {
    const superseded = ![signInId, undefined].includes((await readDevice())?.signInId);
    if (!superseded) await forgetDevice();
    const state = sessionState.get();
    if (state.status === 'signedIn' && state.signInId === signInId) shareSession({ ...state, status: 'ended' });
  });

/** Makes a call with a token that the server accepts. A call refused for its token did nothing, so it is repeated. */
export async function withValidToken<Result>(
  signInId: string,
  call: (device: Device) => Promise<Result>,
  background?: boolean,
): Promise<Result> {
  try {
    for (let refusals = 0; ; refusals++) {
      const device = await readDevice();
      if (device?.signInId !== signInId) throw new ApiError('session_ended');
      try {
        return await call(device);
      } catch (error) {
        if (!isStaleToken(error) || refusals === 3) throw error;
        await refreshToken(device, background);
      }
    }
  } catch (error) {
    if (isFinal(error)) await abandonSession(signInId);
    throw error;
  }
}

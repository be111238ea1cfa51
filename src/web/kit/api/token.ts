import type { Session } from '../../../contract/security/sessions.ts';
import { ApiError, failedWith } from './api-error.ts';
import { type Device, forgetDevice, prove, readDevice, saveDevice, withSessionLock } from './device.ts';
import { plainApi } from './http.ts';
import { sessionState, shareSession } from './session.ts';

const challengeAttempts = 3;

export const isFinal = (error: unknown) => failedWith(error, 'not_signed_in', 'session_ended');
const isStaleToken = (error: unknown) => failedWith(error, 'token_expired', 'token_replaced');

/** Works under the lock, and only while the browser's sign-in is still the one that the caller means. */
const withDevice = <Result>(signInId: string, work: (device: Device) => Promise<Result>) =>
  withSessionLock(async () => {
    const device = await readDevice();
    if (device?.signInId !== signInId) throw new ApiError('session_ended');
    return work(device);
  });

/**
 * If the response is lost, the cookie keeps a replaced token, and the server takes a late use of one for theft.
 * The mark outlives the tab, and makes whoever comes next refresh with a proof first.
 */
async function replacing<Result>(device: Device, call: () => Promise<Result>) {
  await saveDevice({ ...device, replacementPending: true });
  const result = await call();
  await saveDevice({ ...device, replacementPending: false, replacements: device.replacements + 1 });
  return result;
}

async function respondToChallenge(device: Device, background?: boolean): Promise<Session> {
  let proof: string | undefined;
  for (let attempt = 0; attempt <= challengeAttempts; attempt++) {
    try {
      return await plainApi('POST /session/refresh', { body: { proof }, background });
    } catch (error) {
      if (!failedWith(error, 'proof_required')) throw error;
      proof = await prove(device, error.details.challenge ?? '');
    }
  }
  throw new ApiError('session_ended');
}

async function renew(device: Device, background?: boolean) {
  const session = await replacing(device, () => respondToChallenge(device, background));
  shareSession({ status: 'signedIn', session, signInId: device.signInId });
}

/** Refreshes in any case: a token that a background request has just got told the server of no activity. */
export const reportActivity = ({ signInId }: Device) => withDevice(signInId, (device) => renew(device));

/** Gets a new token, unless another tab or request has got one since `seen` was read. */
export const refreshToken = (seen: Device, background?: boolean) =>
  withDevice(seen.signInId, async (device) => {
    if (device.replacements !== seen.replacements && !device.replacementPending) return;
    await renew(device, background);
  });

/** Makes a call whose response carries a new token. */
export const replaceToken = <Result>(seen: Device, call: () => Promise<Result>) =>
  withDevice(seen.signInId, (device) => {
    if (device.replacementPending) throw new ApiError('token_replaced');
    return replacing(device, call);
  });

/** A late refusal of an earlier sign-in must not end the one that followed it, here or in another tab. */
export const abandonSession = (signInId: string) =>
  withSessionLock(async () => {
    const superseded = ![signInId, undefined].includes((await readDevice())?.signInId);
    if (!superseded) await forgetDevice();
    const state = sessionState.get();
    if (state.status !== 'signedIn' || state.signInId !== signInId) return;
    (superseded ? sessionState.set : shareSession)({ status: 'ended', session: state.session });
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
        if (device.replacementPending) await refreshToken(device, background);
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

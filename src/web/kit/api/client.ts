import type { EndpointKey } from '../../../contract/api.ts';
import { ApiError, failedWith } from './api-error.ts';
import { announceChange } from './changes.ts';
import type { Device } from './device.ts';
import { type Arguments, type RequestParts, type ResponseOf, readResponse, send } from './http.ts';
import { screenLocked, whenUnlocked } from './screen-lock.ts';
import { currentSignInId } from './session.ts';
import { createStore } from './store.ts';
import { replaceToken, sendProven, withValidToken } from './token.ts';

const tokenReplacers: EndpointKey[] = ['POST /session/confirm', 'PUT /me/password'];

/** Set while a request waits for the person to prove who they are. */
export const identityCheck = createStore<{ finish(confirmed: boolean): void } | undefined>(undefined);

function confirmIdentity() {
  const earlier = identityCheck.get();
  return new Promise<boolean>((resolve) =>
    identityCheck.set({
      finish(confirmed) {
        identityCheck.set(undefined);
        earlier?.finish(confirmed);
        resolve(confirmed);
      },
    }),
  );
}

/** Sends a request as the signed-in person, refreshing the token, waiting out a lock or asking them to confirm. `/public/` needs nobody. */
export async function request(key: EndpointKey, parts: RequestParts = {}) {
  if (key.includes(' /public/')) return send(key, parts);
  const signInId = currentSignInId() ?? '';
  if (!signInId) throw new ApiError('not_signed_in');
  const call = (device: Device) => (tokenReplacers.includes(key) ? replaceToken : sendProven)(device, key, parts);

  async function attempt(): Promise<Response> {
    // A write that is still in time is not held back.
    if (key.startsWith('GET')) await whenUnlocked();
    try {
      return await withValidToken(signInId, call, parts.background);
    } catch (error) {
      if (!failedWith(error, 'session_locked')) throw error;
      screenLocked.set(true);
      await whenUnlocked();
      return attempt();
    }
  }

  try {
    return await attempt();
  } catch (error) {
    if (failedWith(error, 'recent_sign_in_required') && (await confirmIdentity())) return attempt();
    throw error;
  }
}

const showsStaleScreen = (error: unknown) =>
  error instanceof ApiError && (error.details.status === 404 || error.details.status === 409);

/** Screens follow every write, and every refusal which suggests that they are out of date. */
export async function followed<Result>(key: EndpointKey, parts: RequestParts | undefined, call: Promise<Result>) {
  if (key.startsWith('GET') || parts?.quiet) return call;
  try {
    const result = await call;
    await announceChange();
    return result;
  } catch (error) {
    if (showsStaleScreen(error)) await announceChange();
    throw error;
  }
}

/** `api('DELETE /sessions/:id', { params: { id } })`, typed from the contract. */
export const api = <Key extends EndpointKey>(key: Key, ...[parts]: Arguments<Key>) =>
  followed(key, parts, request(key, parts).then(readResponse<ResponseOf<Key>>));

import type { Session } from '../../../contract/security/sessions.ts';
import { followChanges } from './changes.ts';
import { api } from './client.ts';
import { forgetDevice, readDevice, saveDevice, withSessionLock } from './device.ts';
import { readResponse } from './http.ts';
import { offerKey } from './proof.ts';
import { currentSignInId, shareSession } from './session.ts';
import { isFinal, reportActivity, sendProven, withValidToken } from './token.ts';

/** Signs in by any method, and binds the new session to a new key of this browser. */
export const signIn = (call: (sessionKey: string) => Promise<Session>) =>
  withSessionLock(async () => {
    const { sessionKey, agree } = await offerKey();
    const { serverKey = '', ...session } = await call(sessionKey);
    const signInId = crypto.randomUUID();
    await saveDevice({ signInId, key: await agree(serverKey), replacements: 0 });
    shareSession({ status: 'signedIn', session, signInId });
  });

/** Reads the session anew. A browser without a key has none that it could keep. */
export async function resumeSession() {
  const signInId = currentSignInId() ?? (await readDevice())?.signInId;
  if (!signInId) return;
  try {
    const session = await readResponse<Session>(
      await withValidToken(signInId, (device) => sendProven(device, 'GET /session'), true),
    );
    await withSessionLock(async () => {
      // The person may have signed out while the response was on its way.
      if ((await readDevice())?.signInId === signInId) shareSession({ status: 'signedIn', session, signInId });
    });
  } catch (error) {
    if (!isFinal(error)) throw error;
  }
}

followChanges(async () => currentSignInId() && resumeSession());

/** Tells the server that the person is still here. */
export async function keepSessionAlive() {
  const signInId = currentSignInId();
  if (signInId) await withValidToken(signInId, reportActivity);
}

/** Clears every tab even if the server is out of reach: without its key, the cookie is of no use. */
export async function signOut() {
  await api('DELETE /session', { quiet: true }).catch(() => {});
  await withSessionLock(async () => {
    await forgetDevice();
    shareSession({ status: 'signedOut' });
  });
}

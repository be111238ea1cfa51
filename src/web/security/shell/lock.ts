import type { Sent } from '../../../contract/api.ts';
import { api } from '../../kit/api/client.ts';
import { savesBeforeLock, shareLock } from '../../kit/api/screen-lock.ts';
import { currentSignInId } from '../../kit/api/session.ts';
import { resumeSession } from '../../kit/api/sign-in.ts';
import { abandonSession } from '../../kit/api/token.ts';

export const lockKey = 'F7';
const patience = 5000;

let locking: Promise<unknown> = Promise.resolve();

/** Hides the page at once. If the server cannot be told, the session's key is thrown away, which locks it for good. */
export function lockScreen() {
  const signInId = currentSignInId() ?? '';
  shareLock(true);
  const tooLate = new Promise((_, reject) => setTimeout(reject, patience));
  const saved = Promise.allSettled([...savesBeforeLock].map((save) => save()));
  const longEnough = new Promise((resolve) => setTimeout(resolve, patience / 3));
  const told = Promise.race([saved, longEnough]).then(() =>
    api('POST /session/lock', { quiet: true, background: true }),
  );
  locking = Promise.race([told, tooLate]).catch(() => abandonSession(signInId));
}

export async function unlockScreen(body: Sent<'POST /session/unlock', 'body'>) {
  await locking;
  await api('POST /session/unlock', { body, quiet: true });
  shareLock(false);
  await resumeSession();
}

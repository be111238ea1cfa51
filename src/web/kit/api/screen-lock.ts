import { currentSignInId, sessionState } from './session.ts';
import { createStore } from './store.ts';

/** Any news that the session is locked sets it, and only unlocking clears it: an older response may still say otherwise. */
export const screenLocked = createStore(false);

const otherTabs = new BroadcastChannel('lock');
otherTabs.onmessage = ({ data }: MessageEvent<{ signInId?: string; locked: boolean }>) => {
  if (data.signInId === currentSignInId()) screenLocked.set(data.locked);
};

export function shareLock(locked: boolean) {
  screenLocked.set(locked);
  otherTabs.postMessage({ signInId: currentSignInId(), locked });
}

sessionState.subscribe((state, previous) => {
  if (state.status === 'signedIn' && state.session.locked) screenLocked.set(true);
  else if (currentSignInId(state) !== currentSignInId(previous)) screenLocked.set(false);
});

/** Resolves also when the session ends. */
export const whenUnlocked = () =>
  new Promise<void>((resolve) => {
    if (!screenLocked.get()) return resolve();
    const stop = screenLocked.subscribe((locked) => {
      if (locked) return;
      stop();
      resolve();
    });
  });

/** Work that saves itself gets a last chance, as the next person at the desk may sign its author out. */
export const savesBeforeLock = new Set<() => Promise<unknown>>();

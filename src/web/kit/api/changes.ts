import { pause } from './pause.ts';

type Reload = () => Promise<unknown>;

const reloads: Reload[] = [];
const otherTabs = new BroadcastChannel('changes');
const longestWait = 3000;
let missedChange = false;

/** Has something that shows the server's data read it again after every change. */
export const followChanges = (reload: Reload) => void reloads.push(reload);

/** Reads land in people's access logs, so a tab that nobody sees waits, and then catches up once. */
async function catchUp() {
  missedChange = document.hidden;
  if (!missedChange) await Promise.allSettled(reloads.map((reload) => reload()));
}

otherTabs.onmessage = catchUp;
document.addEventListener('visibilitychange', () => missedChange && catchUp());

/** Tells every tab. It resolves when this one shows the change, or has had long enough to. */
export async function announceChange() {
  otherTabs.postMessage(null);
  await Promise.race([catchUp(), pause(longestWait)]);
  // React draws what has been loaded in a task of its own.
  await pause(0);
}

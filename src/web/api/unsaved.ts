import { ownerOf, sessionState } from './session.ts';

const forgetters: (() => void)[] = [];

sessionState.subscribe((state, previous) => {
  if (ownerOf(state) !== ownerOf(previous)) for (const forget of forgetters) forget();
});

/**
 * Typing that the server does not have yet. It lives in this tab's memory alone, outlasts the end of a session,
 * and is gone as soon as its author signs out or anyone else signs in.
 */
export function createUnsaved<Value>() {
  const unsaved = new Map<string, Value>();
  forgetters.push(() => unsaved.clear());
  return unsaved;
}

import { useEffect, useState } from 'react';
import { ownerOf, sessionState } from './session.ts';

const privateMaps: Map<string, unknown>[] = [];
const unsavedMaps: Map<string, unknown>[] = [];

sessionState.subscribe((state, previous) => {
  if (ownerOf(state) !== ownerOf(previous)) for (const map of privateMaps) map.clear();
});

/**
 * It lives in this tab's memory alone, outlasts the end of a session,
 * and is emptied as soon as its owner signs out or anyone else signs in.
 */
export function createPrivateMap<Value>() {
  const map = new Map<string, Value>();
  privateMaps.push(map);
  return map;
}

/** A private map of typing that the server does not have yet. */
export function createUnsaved<Value>() {
  const map = createPrivateMap<Value>();
  unsavedMaps.push(map);
  return map;
}

export const holdsUnsaved = () => unsavedMaps.some(({ size }) => size > 0);

addEventListener('beforeunload', (event) => holdsUnsaved() && event.preventDefault());

/** A form's state, which is there again for someone who signs back in after their session has ended. */
export function useUnsaved<Value>(unsaved: Map<string, Value>, key: string) {
  const [value, setValue] = useState(() => unsaved.get(key));
  useEffect(() => {
    if (value !== undefined) unsaved.set(key, value);
    return () => {
      if (sessionState.get().status !== 'ended') unsaved.delete(key);
    };
  }, [unsaved, key, value]);
  return [value, setValue] as const;
}

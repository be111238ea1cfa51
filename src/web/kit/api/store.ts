import { useSyncExternalStore } from 'react';

/** A value that both components and plain functions read and write. */
export function createStore<Value>(initial: Value) {
  let value = initial;
  const listeners = new Set<(value: Value, previous: Value) => void>();
  const get = () => value;

  function subscribe(listener: (value: Value, previous: Value) => void) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  function set(next: Value) {
    const previous = value;
    value = next;
    for (const listener of listeners) listener(next, previous);
  }

  return { get, set, subscribe, useValue: () => useSyncExternalStore(subscribe, get) };
}

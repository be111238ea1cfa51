import { useLayoutEffect } from 'react';
import { createStore } from '../../kit/api/store.ts';

/** Whose record is on the screen, so that a call about someone else is not taken for theirs. */
export const shownPatient = createStore<string | undefined>(undefined);

export function useShownPatient(id: string | undefined) {
  useLayoutEffect(() => {
    shownPatient.set(id);
    return () => shownPatient.set(undefined);
  }, [id]);
}

import { useLayoutEffect, useRef } from 'react';
import { createStore } from '../api/store.ts';

export type DiscardQuestion = Record<'title' | 'text' | 'stay' | 'discard', string>;

/** The parts of the page that hold something which would go with them, each with its own question if it has one. */
export const unsavedForms = new Map<HTMLElement, DiscardQuestion | undefined>();

/** While `guarded`, the person is asked before the element with this ref goes. */
export function useDiscardGuard<Part extends HTMLElement>(guarded: boolean, question?: DiscardQuestion) {
  const ref = useRef<Part>(null);
  useLayoutEffect(() => {
    const part = ref.current;
    if (!part || !guarded) return;
    unsavedForms.set(part, question);
    return () => void unsavedForms.delete(part);
  }, [guarded, question]);
  return ref;
}

/** Set while the person is asked whether their typing may go. */
export const discardCheck = createStore<{ question?: DiscardQuestion; finish(discard: boolean): void } | undefined>(
  undefined,
);

export function askToDiscard(question?: DiscardQuestion) {
  discardCheck.get()?.finish(false);
  return new Promise<boolean>((resolve) =>
    discardCheck.set({
      question,
      finish(discard) {
        discardCheck.set(undefined);
        resolve(discard);
      },
    }),
  );
}

const formsIn = (part: Node | null) => [...unsavedForms.keys()].filter((form) => part?.contains(form));

/** For when the person has said that these forms may go. */
export function abandonForms(part: Node | null = document) {
  for (const form of formsIn(part)) unsavedForms.delete(form);
}

/** Whether this part of the page may go. It asks if any typing would go with it. */
export async function mayDiscard(part: Node | null = document) {
  const form = formsIn(part).at(-1);
  if (form && !(await askToDiscard(unsavedForms.get(form)))) return false;
  abandonForms(part);
  return true;
}

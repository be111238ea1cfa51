import { createStore } from '../api/store.ts';

/** The forms on the page that hold typing which would go with them. */
export const unsavedForms = new Set<HTMLFormElement>();

/** Set while the person is asked whether their typing may go. */
export const discardCheck = createStore<{ finish(discard: boolean): void } | undefined>(undefined);

export function askToDiscard() {
  discardCheck.get()?.finish(false);
  return new Promise<boolean>((resolve) =>
    discardCheck.set({
      finish(discard) {
        discardCheck.set(undefined);
        resolve(discard);
      },
    }),
  );
}

const formsIn = (part: Node | null) => [...unsavedForms].filter((form) => part?.contains(form));

/** For when the person has said that these forms may go. */
export function abandonForms(part: Node | null = document) {
  for (const form of formsIn(part)) unsavedForms.delete(form);
}

/** Whether this part of the page may go. It asks if any typing would go with it. */
export async function mayDiscard(part: Node | null = document) {
  if (formsIn(part).length > 0 && !(await askToDiscard())) return false;
  abandonForms(part);
  return true;
}

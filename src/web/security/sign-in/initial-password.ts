import { sessionState } from '../../kit/api/session.ts';
import { createStore } from '../../kit/api/store.ts';

/** What this tab has just signed in with, while it has to be replaced, so that nobody types it twice. */
export const initialPassword = createStore<string | undefined>(undefined);

sessionState.subscribe((state) => {
  if (state.status !== 'signedIn' || !state.session.mustChangePassword) initialPassword.set(undefined);
});

/** An initial password that was typed with the slip's gaps, or with a capital, as it is meant. */
export function asOnSlip(typed: string) {
  const tidied = typed.replaceAll(' ', '').toLowerCase();
  return tidied !== typed && /^([a-hjkmnp-z]{4} ?){3}$/i.test(typed) ? tidied : undefined;
}

import { sessionState } from '../../kit/api/session.ts';
import { createStore } from '../../kit/api/store.ts';

/** What this tab has just signed in with, while it has to be replaced, so that nobody types it twice. */
export const initialPassword = createStore<string | undefined>(undefined);

sessionState.subscribe((state) => {
  if (state.status !== 'signedIn' || !state.session.mustChangePassword) initialPassword.set(undefined);
});

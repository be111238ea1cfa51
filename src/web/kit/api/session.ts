import { createContext, use } from 'react';
import type { Session } from '../../../contract/security/sessions.ts';
import { setClock } from './clock.ts';
import { forgetDeviceOfTab, isKeptByTab } from './device.ts';
import { createStore } from './store.ts';

export type SessionState =
  | { status: 'signedOut' }
  | { status: 'signedIn'; session: Session; signInId: string }
  /** Unlike signing out, this was not the person's wish: they may come back to what they were doing. */
  | { status: 'ended'; session: Session; signInId: string };

export const sessionState = createStore<SessionState>({ status: 'signedOut' });

export const currentSignInId = (state = sessionState.get()) =>
  state.status === 'signedIn' ? state.signInId : undefined;

/** Who the things on the page belong to. */
export const ownerOf = (state: SessionState) =>
  state.status === 'signedOut' ? undefined : `${state.session.user.id} ${state.session.role}`;

function apply(state: SessionState) {
  if (state.status === 'signedIn') setClock(state.session.now);
  sessionState.set(state);
}

const otherTabs = new BroadcastChannel('session');
otherTabs.onmessage = ({ data: { state, keptByTab } }: MessageEvent<{ state: SessionState; keptByTab: boolean }>) => {
  const own = sessionState.get();
  // A tab that never showed this session has nothing to come back to.
  if (state.status === 'ended') return state.signInId === currentSignInId() && apply(state);
  if (currentSignInId(state) !== currentSignInId()) forgetDeviceOfTab();
  if (state.status === 'signedOut' || !keptByTab) return apply(state);
  // The one cookie now belongs to a key that only the other tab has.
  if (own.status === 'signedIn' && own.signInId !== state.signInId) apply({ ...own, status: 'ended' });
};

/** Sets the state of this tab and of every other. */
export function shareSession(state: SessionState) {
  apply(state);
  otherTabs.postMessage({ state, keptByTab: isKeptByTab() });
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession() {
  const session = use(SessionContext);
  if (!session) throw new Error('Only screens behind the session gate have a session');
  return session;
}

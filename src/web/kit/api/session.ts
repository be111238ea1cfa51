import { createContext, use } from 'react';
import type { Session } from '../../../contract/security/sessions.ts';
import { createStore } from './store.ts';

export type SessionState =
  | { status: 'signedOut' }
  | { status: 'signedIn'; session: Session; signInId: string }
  /** Unlike signing out, this was not the person's wish: they may come back to what they were doing. */
  | { status: 'ended'; session: Session };

export const sessionState = createStore<SessionState>({ status: 'signedOut' });

export const currentSignInId = (state = sessionState.get()) =>
  state.status === 'signedIn' ? state.signInId : undefined;

/** Who the things on the page belong to. */
export const ownerOf = (state: SessionState) =>
  state.status === 'signedOut' ? undefined : `${state.session.user.id} ${state.session.role}`;

let serverClockLead = 0;

/** The time by the server's clock, which the one on this computer may be far from. */
export const now = () => Date.now() + serverClockLead;

function apply(state: SessionState) {
  if (state.status === 'signedIn') serverClockLead = Date.parse(state.session.now) - Date.now();
  sessionState.set(state);
}

const otherTabs = new BroadcastChannel('session');
otherTabs.onmessage = ({ data }: MessageEvent<SessionState>) => {
  // A tab that never showed this session has nothing to come back to.
  if (data.status !== 'ended' || currentSignInId()) apply(data);
};

/** Sets the state of this tab and of every other. */
export function shareSession(state: SessionState) {
  apply(state);
  otherTabs.postMessage(state);
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession() {
  const session = use(SessionContext);
  if (!session) throw new Error('Only screens behind the session gate have a session');
  return session;
}

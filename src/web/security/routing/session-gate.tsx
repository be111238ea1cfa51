import { useNavigate } from '@tanstack/react-router';
import { Suspense, useEffect, useState } from 'react';
import { ownerOf, SessionContext, sessionState } from '../../kit/api/session.ts';
import { SignInPage } from '../sign-in/sign-in-page.tsx';
import { lazyScreen } from './lazy-screen.tsx';

export const signedIn = lazyScreen(() => import('./signed-in.tsx'));

/** Stands in front of every private screen, at that screen's own URL, so that signing in leads there. */
export function SessionGate() {
  const state = sessionState.useValue();
  const navigate = useNavigate();
  const owner = ownerOf(state);
  const [urlOwner, setUrlOwner] = useState(owner);
  const urlIsForeign = urlOwner !== undefined && urlOwner !== owner;

  // Where one person left off is not for the next to see.
  useEffect(() => {
    if (urlIsForeign) void navigate({ to: '/', replace: true }).then(() => setUrlOwner(owner));
    else setUrlOwner(owner);
  }, [urlIsForeign, owner, navigate]);

  if (state.status !== 'signedIn') return <SignInPage ended={state.status === 'ended' ? state.session : undefined} />;
  return (
    <SessionContext value={state.session}>
      <Suspense>{!urlIsForeign && <signedIn.Component key={state.signInId} />}</Suspense>
    </SessionContext>
  );
}

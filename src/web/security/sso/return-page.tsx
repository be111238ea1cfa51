import { useRouter } from '@tanstack/react-router';
import { useEffect, useState } from 'react';
import { currentSignInId, sessionState } from '../../kit/api/session.ts';
import { forgetTrip, keepTrip, readTrip } from '../sign-in/provider.ts';
import { SignInPage } from '../sign-in/sign-in-page.tsx';

/** Where the identity provider sends the browser back to. */
export default function ReturnPage() {
  const { history } = useRouter();
  const [{ trip, query, before }] = useState(() => ({
    trip: readTrip(),
    query: location.search,
    before: currentSignInId(),
  }));
  const signInId = currentSignInId(sessionState.useValue());
  const isLinking = trip?.purpose === 'link';
  // Back from a finished sign-in leads here too.
  const isDone = signInId !== undefined && (signInId !== before || !trip);

  useEffect(() => {
    if (trip && isLinking) keepTrip({ ...trip, query });
    else forgetTrip();
    if (isLinking || isDone) history.replace(trip?.returnTo ?? '/');
  }, [trip, query, isLinking, isDone, history]);

  return !isLinking && !isDone && <SignInPage start={{ query, secret: trip?.secret ?? '' }} />;
}

import { useNavigate } from '@tanstack/react-router';
import { useEffect, useState } from 'react';
import { fullName } from '../../../contract/text.ts';
import { sessionState } from '../../kit/api/session.ts';
import { signOut } from '../../kit/api/sign-in.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { PublicLayout } from '../shell/public-layout.tsx';
import { initialPassword } from '../sign-in/initial-password.ts';
import { SignInPage } from '../sign-in/sign-in-page.tsx';
import { useMessages } from './messages.ts';

function slipInAddress() {
  const { login, password } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  return login && password ? { login, password } : undefined;
}

/** Where the code on a slip leads. It holds the initial password in its fragment, which reaches no server. */
export default function WelcomePage() {
  const t = useMessages();
  const navigate = useNavigate();
  const state = sessionState.useValue();
  const [slip] = useState(slipInAddress);
  const [earlier] = useState(state);
  const session = state.status === 'signedIn' ? state.session : undefined;
  const isNew = state.status === 'signedIn' && !(earlier.status === 'signedIn' && earlier.signInId === state.signInId);
  const isDone = session && (isNew || !slip || session.user.login === slip.login);

  useEffect(() => void navigate({ to: isDone ? '/' : '/welcome', replace: true }), [isDone, navigate]);

  // Scanned again after a reload, which has made the page forget it.
  const isStillToUse = session?.mustChangePassword && session.user.login === slip?.login;
  useEffect(() => {
    if (isStillToUse) initialPassword.set(slip?.password);
  }, [isStillToUse, slip]);

  if (isDone) return null;
  if (!session) return <SignInPage start={slip} startRefused={t.slipUsed} />;
  return (
    <PublicLayout title={t.otherSignedIn(fullName(session.user))} lead={t.otherSignedInLead(slip?.login ?? '')}>
      <div className="form-actions">
        <Button variant="primary" onPress={signOut}>
          {t.signOutAndGoOn}
        </Button>
        <ButtonLink to="/">{t.stay}</ButtonLink>
      </div>
    </PublicLayout>
  );
}

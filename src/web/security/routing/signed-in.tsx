import { QueryClientProvider } from '@tanstack/react-query';
import { lazy, useEffect, useState } from 'react';
import { api } from '../../kit/api/client.ts';
import { queryClient } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { ConfirmIdentity } from '../sessions/confirm-identity.tsx';
import { LockScreen } from '../sessions/lock-screen.tsx';
import { SessionWatch } from '../sessions/session-watch.tsx';
import { AppLayout } from '../shell/app-layout.tsx';
import { UnsavedGuard } from '../shell/unsaved-guard.tsx';

const FirstPasswordPage = lazy(() => import('../passwords/first-password-page.tsx'));
const FirstFactorPage = lazy(() => import('../factors/first-factor-page.tsx'));

/** Mail goes out in the account's language, so an account without one takes the browser's. */
function App() {
  const { user } = useSession();
  const language = useLanguage();
  useEffect(() => {
    if (user.language) return;
    const params = { id: user.id };
    api('PATCH /users/:id', { params, body: { language }, background: true, quiet: true }).catch(() => {});
  }, [user.id, user.language, language]);
  return <AppLayout />;
}

function Screen() {
  const { mustChangePassword, mustSetUpSecondFactor } = useSession();
  // The server lifts its demand as soon as a factor exists, but the recovery codes are still to be shown.
  const [settingUpFactor, setSettingUpFactor] = useState(false);
  if (mustChangePassword) return <FirstPasswordPage />;
  if (mustSetUpSecondFactor && !settingUpFactor) setSettingUpFactor(true);
  return settingUpFactor ? <FirstFactorPage onDone={() => setSettingUpFactor(false)} /> : <App />;
}

export default function SignedIn() {
  return (
    <QueryClientProvider client={queryClient}>
      <Screen />
      <UnsavedGuard />
      <SessionWatch />
      <ConfirmIdentity />
      <LockScreen />
    </QueryClientProvider>
  );
}

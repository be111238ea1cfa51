import './preload.ts';
import { RouterProvider } from '@tanstack/react-router';
import { type ReactNode, StrictMode } from 'react';
import { I18nProvider } from 'react-aria-components';
import { createRoot } from 'react-dom/client';
import { loadAuditWords } from './audit-words.ts';
import { failedWith } from './kit/api/api-error.ts';
import { setClockByPage } from './kit/api/clock.ts';
import { readDevice } from './kit/api/device.ts';
import { resumeSession } from './kit/api/sign-in.ts';
import { loadSite, siteDetails } from './kit/api/site.ts';
import { locales, useLanguage } from './kit/i18n/language.ts';
import { applyAccent } from './kit/ui/accent.ts';
import { Toasts } from './kit/ui/toast.tsx';
import { router } from './router.ts';
import { AuditWordsContext } from './security/audit/audit-words.ts';
import { CrashPage } from './security/shell/dead-ends.tsx';

function App() {
  return (
    <I18nProvider locale={locales[useLanguage()]}>
      <AuditWordsContext value={loadAuditWords}>
        <RouterProvider router={router} />
      </AuditWordsContext>
      <Toasts />
    </I18nProvider>
  );
}

function show(page: ReactNode) {
  const container = document.getElementById('root');
  if (container) createRoot(container).render(<StrictMode>{page}</StrictMode>);
}

setClockByPage();

// Someone whose role is shut out from this network may still sign in with another.
const resumed = resumeSession().catch((error: unknown) => {
  if (!failedWith(error, 'address_blocked')) throw error;
});

/** For someone who may be signed in, the screen's code travels while the session is being checked. */
async function fetchFirstScreen() {
  if (!(await readDevice())) return;
  // A failure shows when the screen is drawn.
  await Promise.allSettled(router.matchRoutes(router.latestLocation).map(({ staticData }) => staticData.fetchCode?.()));
}

siteDetails.subscribe((site) => site && applyAccent(site.accentColor));

Promise.all([loadSite(), resumed, fetchFirstScreen()]).then(
  () => show(<App />),
  (error: unknown) => show(<CrashPage error={error} />),
);

import { RouterProvider } from '@tanstack/react-router';
import { type ReactNode, StrictMode } from 'react';
import { I18nProvider } from 'react-aria-components';
import { createRoot } from 'react-dom/client';
import { failedWith } from './api/api-error.ts';
import { loadClinic } from './api/clinic.ts';
import { resumeSession } from './api/sign-in.ts';
import { locales, useLanguage } from './i18n/language.ts';
import { router } from './screens.ts';
import { CrashPage } from './shell/dead-ends.tsx';
import { applyAccent } from './ui/accent.ts';
import { Toasts } from './ui/toast.tsx';

function App() {
  return (
    <I18nProvider locale={locales[useLanguage()]}>
      <RouterProvider router={router} />
      <Toasts />
    </I18nProvider>
  );
}

function show(page: ReactNode) {
  const container = document.getElementById('root');
  if (container) createRoot(container).render(<StrictMode>{page}</StrictMode>);
}

// Someone whose role is shut out from this network may still sign in with another.
const resumed = resumeSession().catch((error: unknown) => {
  if (!failedWith(error, 'address_blocked')) throw error;
});

Promise.all([loadClinic(), resumed]).then(
  ([clinic]) => {
    applyAccent(clinic.accentColor);
    show(<App />);
  },
  (error: unknown) => show(<CrashPage error={error} />),
);

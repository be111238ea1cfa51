import { Outlet, useMatches } from '@tanstack/react-router';
import { Globe } from 'lucide-react';
import { Fragment, lazy, Suspense } from 'react';
import type { Role } from '../../../contract/domain/roles.ts';
import { memberRole } from '../../../contract/domain/roles.ts';
import { useSession } from '../../kit/api/session.ts';
import { site } from '../../kit/api/site.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { browserZoneDiffers } from '../../kit/i18n/days.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { Skeleton } from '../../kit/ui/loaded.tsx';
import { Page } from '../../kit/ui/page.tsx';
import { AccountMenu } from './account-menu.tsx';
import { DemoNote, OfflineBanner } from './banners.tsx';
import { Brand, ContactDetails } from './brand.tsx';
import { MainMenu } from './main-menu.tsx';
import { useMessages } from './messages.ts';
import { slots } from './slots.ts';
import './app-layout.css';

const WaitingNotices = lazy(() => import('../second-person/waiting-notices.tsx'));

function OtherRolePage({ roles }: { roles: Role[] }) {
  const t = useMessages();
  const common = useCommon();
  return (
    <Page title={t.otherRole} lead={t.otherRoleText(roles.map((role) => common.roles[role]).join(' / '))} narrow>
      <div>
        <ButtonLink to="/">{t.toStart}</ButtonLink>
      </div>
    </Page>
  );
}

export function AppLayout() {
  const t = useMessages();
  const common = useCommon();
  const { role, user } = useSession();
  const screenRoles = useMatches({ select: (matches) => matches.at(-1)?.staticData.roles });
  const Frame = (screenRoles && role === memberRole && slots.MemberFrame) || Fragment;

  return (
    <div className="app" data-member={role === memberRole}>
      <header className="no-print">
        <a className="skip-link button" href="#content">
          {t.skip}
        </a>
        <Brand />
        <MainMenu />
        <AccountMenu />
      </header>
      <main id="content" tabIndex={-1}>
        <OfflineBanner />
        {browserZoneDiffers() && (
          <p className="zone-note">
            <Globe /> {common.siteTime(site().timeZone)}
          </p>
        )}
        <Suspense>{(site().secondPerson || user.confirmationPending) && <WaitingNotices />}</Suspense>
        <Suspense fallback={<Skeleton />}>
          {screenRoles && !screenRoles.includes(role) ? (
            <OtherRolePage roles={screenRoles} />
          ) : (
            <Frame>
              <Outlet />
            </Frame>
          )}
        </Suspense>
        <Suspense>{slots.Companion && <slots.Companion />}</Suspense>
      </main>
      <footer className="muted">
        {role === memberRole && <ContactDetails />}
        <DemoNote />
      </footer>
    </div>
  );
}

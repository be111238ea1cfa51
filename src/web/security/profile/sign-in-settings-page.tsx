import { memberRole } from '../../../contract/domain/roles.ts';
import { usePages } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { site } from '../../kit/api/site.ts';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { FactorsCard } from '../factors/factors-card.tsx';
import { ChangePasswordForm } from '../passwords/change-password-form.tsx';
import { SessionList } from '../sessions/session-list.tsx';
import { LinkCard } from '../sso/link-card.tsx';
import { useMessages } from './messages.ts';

export default function SignInSettingsPage() {
  const t = useMessages();
  const { role } = useSession();
  const sessions = usePages('GET /me/sessions');
  const passwordDialog = (close: () => void) => (
    <Dialog title={t.changePassword} onClose={close}>
      <ChangePasswordForm onChanged={close} />
    </Dialog>
  );
  return (
    <Page title={t.signInSettings} narrow>
      <Card
        title={t.password}
        lead={t.passwordLead}
        actions={<DialogButton dialog={passwordDialog}>{t.changePassword}</DialogButton>}
      />
      <FactorsCard />
      {site().singleSignOn && role !== memberRole && <LinkCard />}
      <Card title={t.sessions} lead={t.sessionsLead}>
        <LoadedPages query={sessions} empty={null}>
          {(items) => <SessionList sessions={items} />}
        </LoadedPages>
      </Card>
    </Page>
  );
}

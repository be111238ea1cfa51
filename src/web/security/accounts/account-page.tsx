import { useParams } from '@tanstack/react-router';
import { ScrollText } from 'lucide-react';
import { useState } from 'react';
import type { Role } from '../../../contract/domain/roles.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useApi, usePages } from '../../kit/api/queries.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Loaded, LoadedPages } from '../../kit/ui/loaded.tsx';
import { BackLink, Card, Page } from '../../kit/ui/page.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { SessionList } from '../sessions/session-list.tsx';
import { slots } from '../shell/slots.ts';
import { useMessages } from './messages.ts';
import { PersonCard } from './person-card.tsx';
import { RoleFields } from './person-fields.tsx';

function RolesCard({ user }: { user: User }) {
  const t = useMessages();
  const common = useCommon();
  const [edits, setEdits] = useState<{ roles: Role[]; base: Role[] }>();
  const { roles, base } = edits ?? { roles: user.roles, base: user.roles };
  const params = { id: user.id };

  // The whole list is sent, so one that is out of date would give back a role that someone has just taken away.
  async function save() {
    try {
      await api('PATCH /users/:id', { params, body: { roles, expected: { roles: base } } });
    } catch (error) {
      if (failedWith(error, 'changed_meanwhile')) setEdits(undefined);
      throw error;
    }
    setEdits(undefined);
    notify(common.saved);
  }

  return (
    <Card title={t.access} lead={t.accessLead}>
      <Form
        submit={t.saveRoles}
        submitLook={{ variant: 'secondary' }}
        onSubmit={save}
        unsaved={String(roles) !== String(user.roles)}
      >
        <RoleFields roles={roles} onChange={(chosen) => setEdits({ roles: chosen, base })} />
      </Form>
    </Card>
  );
}

export default function AccountPage() {
  const t = useMessages();
  const { id } = useParams({ from: '/signedIn/accounts/$id' });
  const account = useApi('GET /users/:id', { params: { id } });
  const sessions = usePages('GET /sessions', { query: { userId: id } });
  return (
    <Page
      title={t.account}
      back={<BackLink to="/accounts">{t.accounts}</BackLink>}
      actions={
        <ButtonLink to="/audit" search={{ actor: id }} size="small" icon={ScrollText}>
          {t.activity}
        </ButtonLink>
      }
      narrow
    >
      <Loaded query={account}>
        {(user) => (
          <>
            <PersonCard user={user} />
            {user.actions.includes('changeAccess') && <RolesCard key={user.id} user={user} />}
            <Card title={t.sessions}>
              <LoadedPages query={sessions} empty={<p className="muted">{t.noSessions}</p>}>
                {(items) => <SessionList sessions={items} />}
              </LoadedPages>
            </Card>
            {slots.AccountEnding && <slots.AccountEnding user={user} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}

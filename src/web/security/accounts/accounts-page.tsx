import { Link, useNavigate } from '@tanstack/react-router';
import { UserPlus, Users } from 'lucide-react';
import { useState } from 'react';
import { fullName } from '../../../contract/text.ts';
import { usePages } from '../../kit/api/queries.ts';
import { useDomainWords } from '../../kit/i18n/common.ts';
import { Button } from '../../kit/ui/button.tsx';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Empty } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { asRole, RoleField } from '../../kit/ui/role-field.tsx';
import { Avatar, dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { SearchField } from '../../kit/ui/search-field.tsx';
import { useSettled } from '../../kit/ui/timing.ts';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { useMessages } from './messages.ts';
import { AccountBadges } from './person-card.tsx';
import { listedDetails } from './person-summary.ts';
import { RegisterDialog } from './register-dialog.tsx';

export default function AccountsPage() {
  const t = useMessages();
  const words = useDomainWords();
  const navigate = useNavigate();
  const [search, changeSearch] = useUrlSearch();
  const [typed, setTyped] = useState('');
  const q = useSettled(typed.trim());
  const role = asRole(search.role);
  const accounts = usePages('POST /users/search', { body: { q, role, limit: 15 } }, { keepPrevious: true });

  return (
    <Page
      title={t.accounts}
      lead={words.accountsLead}
      actions={
        <Button variant="primary" icon={UserPlus} onPress={() => changeSearch({ new: role ?? 'account' })}>
          {t.newAccount}
        </Button>
      }
    >
      <Card>
        <search className="field-row">
          <SearchField label={t.search} hint={words.searchHint} onChange={setTyped} />
          <RoleField
            label={t.role}
            anyLabel={t.everyRole}
            value={role ?? ''}
            onChange={({ target }) => changeSearch({ role: target.value })}
          />
        </search>
        <LoadedPages query={accounts} empty={<Empty icon={Users} title={t.found(0)} />}>
          {(users) => (
            <Rows>
              {users.map((user) => (
                <Row
                  key={user.id}
                  media={<Avatar person={user} />}
                  title={
                    <Link to="/accounts/$id" params={{ id: user.id }}>
                      {fullName(user)}
                    </Link>
                  }
                  badges={<AccountBadges user={user} />}
                  detail={dotted(user.login, ...listedDetails(user), user.email)}
                />
              ))}
            </Rows>
          )}
        </LoadedPages>
      </Card>
      {search.new && (
        <RegisterDialog
          title={t.newAccount}
          initialRole={asRole(search.new)}
          canChooseRoles
          onClose={(user) =>
            user
              ? navigate({ to: '/accounts/$id', params: { id: user.id }, replace: true })
              : changeSearch({ new: undefined }, { replace: true })
          }
        />
      )}
    </Page>
  );
}

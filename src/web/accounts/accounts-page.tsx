import { Link, useNavigate } from '@tanstack/react-router';
import { UserPlus, Users } from 'lucide-react';
import { useState } from 'react';
import { fullName } from '../../contract/text.ts';
import { usePages } from '../api/queries.ts';
import { useAddress } from '../ui/address.ts';
import { Button } from '../ui/button.tsx';
import { LoadedPages } from '../ui/loaded.tsx';
import { Empty } from '../ui/notice.tsx';
import { Card, Page } from '../ui/page.tsx';
import { asRole, RoleField } from '../ui/role-field.tsx';
import { Avatar, dotted, Row, Rows } from '../ui/rows.tsx';
import { SearchField } from '../ui/search-field.tsx';
import { useSettled } from '../ui/timing.ts';
import { useMessages } from './messages.ts';
import { AccountBadges } from './person-card.tsx';
import { RegisterDialog } from './register-dialog.tsx';

export default function AccountsPage() {
  const t = useMessages();
  const navigate = useNavigate();
  const [address, changeAddress] = useAddress();
  const [typed, setTyped] = useState('');
  const q = useSettled(typed.trim());
  const role = asRole(address.role);
  const accounts = usePages('POST /users/search', { body: { q, role, limit: 15 } }, { keepPrevious: true });

  return (
    <Page
      title={t.accounts}
      lead={t.accountsLead}
      actions={
        <Button variant="primary" icon={UserPlus} onPress={() => changeAddress({ new: role ?? 'account' })}>
          {t.newAccount}
        </Button>
      }
    >
      <Card>
        <search className="field-row">
          <SearchField label={t.search} hint={t.searchHint} onChange={setTyped} />
          <RoleField
            label={t.role}
            anyLabel={t.everyRole}
            value={role ?? ''}
            onChange={({ target }) => changeAddress({ role: target.value })}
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
                  detail={dotted(user.login, user.specialty, user.email)}
                />
              ))}
            </Rows>
          )}
        </LoadedPages>
      </Card>
      {address.new && (
        <RegisterDialog
          title={t.newAccount}
          initialRole={asRole(address.new)}
          canChooseRoles
          onClose={(user) =>
            user
              ? navigate({ to: '/accounts/$id', params: { id: user.id }, replace: true })
              : changeAddress({ new: undefined }, { replace: true })
          }
        />
      )}
    </Page>
  );
}

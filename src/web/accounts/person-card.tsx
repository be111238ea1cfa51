import { Pencil } from 'lucide-react';
import type { User } from '../../contract/security/accounts.ts';
import { fullName } from '../../contract/text.ts';
import { useSession } from '../api/session.ts';
import { useCommon } from '../i18n/common.ts';
import { useFormat } from '../i18n/format.ts';
import { DialogButton } from '../ui/dialog.tsx';
import { Badge } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { Avatar, Facts } from '../ui/rows.tsx';
import { AccountActions } from './account-actions.tsx';
import { EditPersonDialog } from './edit-person-dialog.tsx';
import { useMessages } from './messages.ts';
import './accounts.css';

export function AccountBadges({ user }: { user: User }) {
  const t = useMessages();
  const common = useCommon();
  return (
    <>
      {user.roles.map((role) => (
        <Badge key={role} tone={role === 'patient' ? 'neutral' : 'accent'}>
          {common.roles[role]}
        </Badge>
      ))}
      {!user.active && <Badge tone="danger">{t.inactive}</Badge>}
    </>
  );
}

/** A person's details, with whatever the server says that the reader may do to them. */
export function PersonCard({ user }: { user: User }) {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const own = useSession().user.id === user.id;
  const formerNames = user.formerNames?.map(fullName).join(', ');
  return (
    <Card>
      <div className="person-header">
        <Avatar person={user} />
        <div>
          <h2>{fullName(user)}</h2>
          <div className="cluster">
            <AccountBadges user={user} />
            {!user.hasPassword && <Badge tone="warning">{t.noPassword}</Badge>}
            {user.hasSecondFactor && <Badge tone="success">{t.twoStep}</Badge>}
          </div>
        </div>
        <div className="cluster">
          {user.actions.includes('editContact') && (
            <DialogButton
              size="small"
              icon={Pencil}
              dialog={(close) => <EditPersonDialog user={user} onClose={close} />}
            >
              {common.edit}
            </DialogButton>
          )}
          {!own && <AccountActions user={user} />}
        </div>
      </div>
      <Facts
        facts={{
          ...(formerNames && { [t.formerNames]: formerNames }),
          [t.birthDate]: user.birthDate && format.day(user.birthDate),
          PESEL: user.pesel,
          [t.phone]: user.phone,
          [t.email]: user.email,
          [common.login]: user.login,
          ...(user.roles.includes('doctor') && {
            [t.specialty]: user.specialty,
            [t.licenceNumber]: user.licenceNumber,
          }),
        }}
      />
    </Card>
  );
}

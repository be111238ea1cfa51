import { Pencil } from 'lucide-react';
import { memberRole } from '../../../contract/domain/roles.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { fullName } from '../../../contract/text.ts';
import { useSession } from '../../kit/api/session.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { languageNames, useLanguage } from '../../kit/i18n/language.ts';
import { DialogButton } from '../../kit/ui/dialog.tsx';
import { Badge } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Avatar, dotted, Facts } from '../../kit/ui/rows.tsx';
import type { ProfileField } from '../../seam.ts';
import { ConfirmAccessOf } from '../second-person/confirm-access.tsx';
import { AccountActions } from './account-actions.tsx';
import { Contact } from './contact.tsx';
import { fieldsOfEveryone, fieldsOfRoles } from './domain-fields.tsx';
import { EditPersonDialog } from './edit-person-dialog.tsx';
import { isOffered } from './message-fields.tsx';
import { useMessages } from './messages.ts';
import './accounts.css';

export function AccountBadges({ user }: { user: User }) {
  const t = useMessages();
  const common = useCommon();
  return (
    <>
      {user.roles.map((role) => (
        <Badge key={role} tone={role === memberRole ? 'neutral' : 'accent'}>
          {common.roles[role]}
        </Badge>
      ))}
      {!user.active && <Badge tone="danger">{user.mergedInto ? t.merged : t.inactive}</Badge>}
    </>
  );
}

/** A person's details, with whatever the server says that the reader may do to them. */
export function PersonCard({ user }: { user: User }) {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const language = useLanguage();
  const own = useSession().user.id === user.id;
  const ways = user.channels.filter((channel) => isOffered(channel) && (channel === 'sms' ? user.phone : user.email));
  const formerNames = user.formerNames?.map(fullName).join(', ');
  const factsOf = (fields: ProfileField[]) =>
    Object.fromEntries(fields.map(({ name, label }) => [label[language], user[name]]));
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
          {!own && !user.mergedInto && <AccountActions user={user} />}
        </div>
      </div>
      {user.confirmationPending && !own && <ConfirmAccessOf id={user.id} />}
      <Facts
        facts={{
          ...(formerNames && { [t.formerNames]: formerNames }),
          [t.birthDate]: user.birthDate && format.day(user.birthDate),
          ...factsOf(fieldsOfEveryone),
          [t.phone]: user.phone && <Contact user={user} field="phone" />,
          [t.email]: user.email && <Contact user={user} field="email" />,
          ...(user.roles.includes(memberRole) && {
            [t.messagesBy]: dotted(
              ways.map((way) => t.channels[way]).join(', ') || t.noMessages,
              user.language && languageNames[user.language],
            ),
          }),
          [common.login]: user.login,
          ...factsOf(fieldsOfRoles(user.roles)),
        }}
      />
    </Card>
  );
}

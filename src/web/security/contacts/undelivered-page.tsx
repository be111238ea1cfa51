import { MailCheck } from 'lucide-react';
import type { User } from '../../../contract/security/accounts.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { usePages } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { DialogButton } from '../../kit/ui/dialog.tsx';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Badge, Empty } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { EditPersonDialog } from '../accounts/edit-person-dialog.tsx';
import { PhoneLink } from '../shell/brand.tsx';
import { useMessages } from './messages.ts';

function Unreached({ user }: { user: User & { failedAt: string } }) {
  const t = useMessages();
  const format = useFormat();
  const dismiss = () =>
    api('DELETE /users/:id/contact-problems', { params: { id: user.id } }).then(() => notify(t.dismissed));
  return (
    <Row
      title={fullName(user)}
      badges={user.contactProblems.map((field) => (
        <Badge key={field} tone="danger">
          {t.failed[field]}
        </Badge>
      ))}
      detail={
        <>
          <p>{dotted(t.failedAt(format.nearMoment(user.failedAt)), user.email)}</p>
          {user.phone ? <PhoneLink phone={user.phone} /> : t.noPhone}
        </>
      }
    >
      {user.actions.includes('editContact') && (
        <DialogButton size="small" dialog={(close) => <EditPersonDialog user={user} onClose={close} />}>
          {t.correct}
        </DialogButton>
      )}
      <Button size="small" onPress={dismiss}>
        {t.dismiss}
      </Button>
    </Row>
  );
}

export default function UndeliveredPage() {
  const t = useMessages();
  const query = usePages('GET /contact-problems', { query: { limit: 25 } });
  return (
    <Page title={t.undelivered} lead={t.undeliveredLead} narrow>
      <Card>
        <LoadedPages query={query} empty={<Empty icon={MailCheck} title={t.allDelivered} />}>
          {(users) => (
            <Rows>
              {users.map((user) => (
                <Unreached key={user.id} user={user} />
              ))}
            </Rows>
          )}
        </LoadedPages>
      </Card>
    </Page>
  );
}

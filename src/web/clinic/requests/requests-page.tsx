import { Check, Inbox } from 'lucide-react';
import { useState } from 'react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { typedDay } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { ConfirmButton, DialogButton } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Badge, Empty, Notice } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages as useAccountMessages } from '../../security/accounts/messages.ts';
import { PhoneLink } from '../../security/shell/brand.tsx';
import { useMessages as useVisitMessages } from '../visits/messages.ts';
import { isRemote } from '../visits/stage.ts';
import { DateLeaf } from '../visits/visit-parts.tsx';
import { AcceptDialog, type Accepting } from './accept-dialog.tsx';
import { useMessages } from './desk-messages.ts';
import { useCountOf } from './request-count.tsx';

function RequestRow({ request, onRegistered }: Accepting) {
  const t = useMessages();
  const { born } = useAccountMessages();
  const { modes } = useVisitMessages();
  const format = useFormat();
  const { id, start, mode, held, phone, email } = request;
  const decline = () => api('POST /requests/:id/decline', { params: { id } }).then(() => notify(t.declined));
  return (
    <Row
      media={<DateLeaf instant={start} />}
      title={fullName(request)}
      badges={
        <>
          <Badge tone="success">{t.confirmedBy[request.confirmBy]}</Badge>
          {mode && isRemote(request) && <Badge>{modes[mode]}</Badge>}
          {!held && <Badge tone="danger">{t.timeGone}</Badge>}
        </>
      }
      detail={
        <>
          <p>{dotted(format.fullMoment(start), born(typedDay(request.birthDate)), email)}</p>
          {phone && <PhoneLink phone={phone} />}
          {!held && <p>{t.timeGoneText}</p>}
        </>
      }
    >
      <DialogButton
        size="small"
        variant={held ? 'primary' : 'secondary'}
        icon={Check}
        dialog={(close) => <AcceptDialog request={request} onRegistered={onRegistered} onClose={close} />}
      >
        {t.accept}
      </DialogButton>
      <ConfirmButton size="small" question={t.declineQuestion(fullName(request))} onConfirm={decline}>
        {t.decline}
      </ConfirmButton>
    </Row>
  );
}

export default function RequestsPage() {
  const t = useMessages();
  const query = useApi('GET /requests', {}, { pollSeconds: 30 });
  useCountOf(query.data?.items);
  const [registered, setRegistered] = useState<Visit['patient']>();
  const none = (
    <Empty icon={Inbox} title={t.none}>
      {t.where(`${location.origin}/first-visit`)}
    </Empty>
  );
  return (
    <Page title={t.requests} lead={t.lead} narrow>
      {registered && (
        <Notice
          tone="success"
          action={
            <ButtonLink to="/desk" search={{ patient: registered.id }} size="small">
              {t.openPatient}
            </ButtonLink>
          }
        >
          {t.registered(fullName(registered))}
        </Notice>
      )}
      <Card>
        <Loaded query={{ ...query, data: query.data?.items }} empty={none}>
          {(requests) => (
            <Rows>
              {requests.map((request) => (
                <RequestRow key={request.id} request={request} onRegistered={setRegistered} />
              ))}
            </Rows>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

import { CalendarCheck, CalendarSync, Eye } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Rebooking } from '../../../contract/clinic/desk.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useApi, usePages } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { rescueFocus } from '../../kit/ui/focus.ts';
import { Loaded, LoadedPages } from '../../kit/ui/loaded.tsx';
import { Badge, Empty } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { PhoneLink } from '../../security/shell/brand.tsx';
import { MoveButton } from '../booking/booking-sheet.tsx';
import { CancelButton } from '../visits/cancel-button.tsx';
import { DateLeaf, useWhereabouts } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';

function RebookingRow({ visit }: { visit: Rebooking }) {
  const t = useMessages();
  const format = useFormat();
  const whereabouts = useWhereabouts();
  const { doctor } = visit;
  const specialty = doctor?.specialty ?? undefined;
  const wanted = visit.cause === 'doctor_left' ? { specialty } : { doctor: doctor?.id };

  async function markTold() {
    await api('POST /rebookings/:id/told', { params: { id: visit.id }, body: { expectedStart: visit.start } });
    notify(t.nowTold(fullName(visit.patient)));
  }

  return (
    <Row
      media={<DateLeaf instant={visit.start} />}
      title={fullName(visit.patient)}
      badges={
        <>
          <Badge>{t.causes[visit.cause]}</Badge>
          <Badge tone={visit.toldBy ? 'success' : 'warning'}>{t.told[visit.toldBy ?? 'nobody']}</Badge>
          {visit.status === 'arrived' && <Badge tone="warning">{t.isHere}</Badge>}
        </>
      }
      detail={
        <>
          <p>{dotted(format.fullMoment(visit.start), whereabouts({ doctor, type: visit.type }))}</p>
          {visit.phone ? <PhoneLink phone={visit.phone} /> : t.noPhone}
        </>
      }
    >
      <MoveButton visit={visit} initial={wanted} />
      {visit.toldBy !== 'desk' && (
        <Button size="small" onPress={markTold}>
          {t.markTold}
        </Button>
      )}
      <CancelButton visit={visit} size="small" />
    </Row>
  );
}

export default function RebookingsPage() {
  const t = useMessages();
  const [revealed, setRevealed] = useState(false);
  useEffect(() => {
    if (revealed) rescueFocus();
  }, [revealed]);
  const counted = useApi('GET /rebookings/count', {}, { pollSeconds: 15 });
  const rebookings = usePages(
    'POST /rebookings/reveal',
    { body: { limit: 25 } },
    { enabled: revealed, pollSeconds: 30 },
  );
  const allClear = <Empty icon={CalendarCheck} title={t.nothingToRebook} />;
  const revealButton = (
    <Button variant="primary" icon={Eye} onPress={() => setRevealed(true)}>
      {t.reveal}
    </Button>
  );

  return (
    <Page title={t.rebookings} lead={t.rebookingsLead} narrow>
      <Card>
        {revealed ? (
          <LoadedPages query={rebookings} empty={allClear}>
            {(visits) => (
              <Rows>
                {visits.map((visit) => (
                  <RebookingRow key={visit.id} visit={visit} />
                ))}
              </Rows>
            )}
          </LoadedPages>
        ) : (
          <Loaded query={counted}>
            {({ count }) =>
              count === 0 ? (
                allClear
              ) : (
                <Empty icon={CalendarSync} title={t.toRebook(count)} action={revealButton}>
                  {t.revealLead}
                </Empty>
              )
            }
          </Loaded>
        )}
      </Card>
    </Page>
  );
}

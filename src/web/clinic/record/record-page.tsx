import { FileDown, Printer } from 'lucide-react';
import { download } from '../../kit/api/download.ts';
import { useSession } from '../../kit/api/session.ts';
import { today } from '../../kit/i18n/days.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { IconTile } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { AccessLogCard } from '../../security/audit/access-log.tsx';
import { usePatient } from '../people/use-patient.ts';
import { SharingCard } from '../record-grants/sharing-card.tsx';
import { SummaryCard } from '../summary/summary-card.tsx';
import { useMessages } from './messages.ts';

export default function RecordPage() {
  const t = useMessages();
  const { id } = usePatient();
  const { failures } = useProblems();
  if (useSession().user.confirmationPending)
    return (
      <Page title={t.title} lead={failures.confirmation_pending} narrow>
        {null}
      </Page>
    );
  return (
    <Page title={t.title} lead={t.lead} narrow>
      <SummaryCard patientId={id} />
      <Card>
        <Rows>
          <Row media={<IconTile icon={Printer} />} title={t.printable} detail={t.printableLead}>
            <ButtonLink to="/record/print">{t.open}</ButtonLink>
          </Row>
          <Row media={<IconTile icon={FileDown} />} title={t.export} detail={t.exportLead}>
            <Button onPress={() => download(`record-${today()}.fhir.json`, 'GET /me/export')}>{t.download}</Button>
          </Row>
        </Rows>
      </Card>
      <SharingCard patientId={id} />
      <AccessLogCard />
    </Page>
  );
}

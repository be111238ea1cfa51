import { FileDown, FileText, Printer } from 'lucide-react';
import { fullName } from '../../../contract/text.ts';
import { download } from '../../kit/api/download.ts';
import { today } from '../../kit/i18n/days.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { IconTile } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { AccessLogCard } from '../../security/audit/access-log.tsx';
import { CopiesCard } from '../disclosures/disclosure-rows.tsx';
import { GuardiansCard } from '../guardians/guardians-card.tsx';
import { FileCard } from '../patient-file/file-card.tsx';
import { usePatient } from '../people/use-patient.ts';
import { SharingCard } from '../record-grants/sharing-card.tsx';
import { SummaryCard } from '../summary/summary-card.tsx';
import { useMessages } from './messages.ts';
import { PdfButton } from './pdf-button.tsx';

export default function RecordPage() {
  const t = useMessages();
  const patient = usePatient();
  const { id, isDependant } = patient;
  const heading = isDependant ? t.titleFor(fullName(patient)) : undefined;
  const { failures } = useProblems();
  if (patient.pending)
    return (
      <Page title={t.title} heading={heading} lead={failures.confirmation_pending} narrow>
        {null}
      </Page>
    );
  return (
    <Page title={t.title} heading={heading} lead={isDependant ? t.leadFor : t.lead} narrow>
      <SummaryCard patientId={id} />
      <Card>
        <Rows>
          <Row media={<IconTile icon={FileText} />} title={t.pdf} detail={t.pdfLead}>
            <PdfButton patientId={id} />
          </Row>
          <Row media={<IconTile icon={Printer} />} title={t.printable} detail={t.printableLead}>
            <ButtonLink to="/record/print">{t.open}</ButtonLink>
          </Row>
          <Row media={<IconTile icon={FileDown} />} title={t.export} detail={t.exportLead}>
            <Button
              onPress={() => download(`record-${today()}.fhir.json`, 'GET /users/:id/export', { params: { id } })}
            >
              {t.download}
            </Button>
          </Row>
        </Rows>
      </Card>
      <FileCard patientId={id} />
      <GuardiansCard patient={patient} />
      <SharingCard patientId={id} />
      <CopiesCard patientId={id} />
      <AccessLogCard personId={id} />
    </Page>
  );
}

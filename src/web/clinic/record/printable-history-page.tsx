import { useIsFetching } from '@tanstack/react-query';
import { Printer } from 'lucide-react';
import { fullName } from '../../../contract/text.ts';
import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { site } from '../../kit/api/site.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { dayOf, today } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { BackLink, Card, Page } from '../../kit/ui/page.tsx';
import { Facts } from '../../kit/ui/rows.tsx';
import { FileList } from '../attachments/files-card.tsx';
import { StoredNote } from '../notes/note-text.tsx';
import { usePatient } from '../people/use-patient.ts';
import { SummaryCard } from '../summary/summary-card.tsx';
import { useWhereabouts, VisitBadges } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';
import './record.css';

export default function PrintableHistoryPage() {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const whereabouts = useWhereabouts();
  const patient = usePatient();
  const params = { id: patient.id };
  const pesel = useApi('GET /users/:id', { params }).data?.pesel;
  const history = useWholeList('GET /users/:id/history', { params });
  const incomplete = useIsFetching() > 0;

  return (
    <Page
      title={t.history}
      lead={site().name}
      back={<BackLink to="/record">{t.title}</BackLink>}
      actions={
        <Button variant="primary" icon={Printer} isPending={incomplete} onPress={() => print()}>
          {common.print}
        </Button>
      }
      narrow
    >
      <Card>
        <Facts
          facts={{
            [t.patient]: fullName(patient),
            ...(pesel ? { PESEL: pesel } : { [t.birthDate]: patient.birthDate && format.day(patient.birthDate) }),
            [t.printedOn]: format.day(today()),
          }}
        />
        <SummaryCard patientId={patient.id} />
        <Loaded query={history} empty={<p className="muted">{t.noHistory}</p>}>
          {(visits) =>
            visits.map((visit) => (
              <article key={visit.id} className="printed-visit">
                <div>
                  <h2>
                    {format.day(dayOf(visit.start))}, {format.time(visit.start)}{' '}
                    <VisitBadges visit={{ ...visit, hasNote: false }} />
                  </h2>
                  <p className="muted">{whereabouts({ doctor: visit.doctor })}</p>
                </div>
                {visit.hasNote && <StoredNote visitId={visit.id} />}
                {visit.hasFiles && <FileList visitId={visit.id} />}
              </article>
            ))
          }
        </Loaded>
      </Card>
    </Page>
  );
}

import { Link } from '@tanstack/react-router';
import { CalendarDays, CalendarPlus, History } from 'lucide-react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { usePages } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Empty } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { usePatient } from '../people/use-patient.ts';
import { DateLeaf, useWhereabouts, VisitBadges } from '../visits/visit-parts.tsx';
import { PlacesCard } from '../waitlist/waitlist-cards.tsx';
import { useMessages } from './messages.ts';

function VisitLinks({ visits }: { visits: Visit[] }) {
  const format = useFormat();
  const whereabouts = useWhereabouts();
  return (
    <Rows>
      {visits.map((visit) => (
        <Row
          key={visit.id}
          media={<DateLeaf instant={visit.start} />}
          title={
            <Link to="/visits/$id" params={{ id: visit.id }}>
              {format.fullMoment(visit.start)}
            </Link>
          }
          badges={<VisitBadges visit={visit} />}
          detail={whereabouts(visit)}
        />
      ))}
    </Rows>
  );
}

export default function VisitsPage() {
  const t = useMessages();
  const params = { id: usePatient().id };
  const calendar = usePages('GET /users/:id/calendar', { params });
  const history = usePages('GET /users/:id/history', { params, query: { limit: 20 } });
  return (
    <Page
      title={t.visits}
      actions={
        <ButtonLink to="/book" variant="primary" icon={CalendarPlus}>
          {t.book}
        </ButtonLink>
      }
      narrow
    >
      <Card title={t.upcoming}>
        <LoadedPages query={calendar} empty={<Empty icon={CalendarDays} title={t.noUpcoming} />}>
          {(visits) => <VisitLinks visits={visits} />}
        </LoadedPages>
      </Card>
      <PlacesCard patientId={params.id} />
      <Card title={t.past}>
        <LoadedPages
          query={history}
          empty={
            <Empty icon={History} title={t.noPast}>
              {t.noPastText}
            </Empty>
          }
        >
          {(visits) => <VisitLinks visits={visits} />}
        </LoadedPages>
      </Card>
    </Page>
  );
}

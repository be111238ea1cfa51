import { useParams } from '@tanstack/react-router';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi, usePages } from '../../kit/api/queries.ts';
import { dayOf, today, typedDay } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { Loaded, LoadedPages } from '../../kit/ui/loaded.tsx';
import { BackLink, Card, Page } from '../../kit/ui/page.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { AttendanceButtons } from '../visits/visit-buttons.tsx';
import { VisitBadges } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';
import { NoteCard } from './note-card.tsx';
import { StoredNote } from './note-text.tsx';

function ageOf(birthDate: string) {
  const asNumber = (day: string) => Number(day.replaceAll('-', ''));
  return Math.floor((asNumber(today()) - asNumber(birthDate)) / 10_000);
}

function PatientFacts({ id }: { id: string }) {
  const t = useMessages();
  const { birthDate, pesel, phone } = useApi('GET /users/:id', { params: { id } }).data ?? {};
  return dotted(birthDate && `${t.age(ageOf(birthDate))} (${typedDay(birthDate)})`, pesel && `PESEL ${pesel}`, phone);
}

function EarlierVisits({ visit }: { visit: Visit }) {
  const t = useMessages();
  const format = useFormat();
  const history = usePages('GET /users/:id/history', { params: { id: visit.patient.id }, query: { limit: 10 } });
  const none = <p className="muted">{t.firstVisit}</p>;

  function list(visits: Visit[]) {
    const earlier = visits.filter(({ start }) => start < visit.start);
    if (earlier.length === 0) return !history.hasNextPage && none;
    return (
      <div>
        {earlier.map((other) => (
          <Disclosure
            key={other.id}
            summary={
              <span className="cluster">
                {format.day(dayOf(other.start))} <VisitBadges visit={other} />
              </span>
            }
          >
            {other.hasNote ? <StoredNote visitId={other.id} /> : <p className="muted">{t.noNote}</p>}
          </Disclosure>
        ))}
      </div>
    );
  }

  return (
    <Card title={t.earlierVisits}>
      <LoadedPages query={history} empty={none}>
        {list}
      </LoadedPages>
    </Card>
  );
}

export default function ConsultationPage() {
  const t = useMessages();
  const format = useFormat();
  const { id } = useParams({ from: '/signedIn/consultations/$id' });
  const query = useApi('GET /visits/:id', { params: { id } });
  const { data: visit } = query;
  return (
    <Page
      title={t.consultation}
      heading={visit && fullName(visit.patient)}
      lead={visit && <PatientFacts id={visit.patient.id} />}
      back={<BackLink to="/today">{t.today}</BackLink>}
      actions={
        visit && (
          <>
            <strong>{format.fullMoment(visit.start)}</strong>
            <VisitBadges visit={{ ...visit, hasNote: false }} />
            <AttendanceButtons visit={visit} />
          </>
        )
      }
    >
      <Loaded query={query}>
        {(visit) => (
          <div key={visit.id} className="columns">
            <NoteCard visit={visit} onStart={query.refetch} />
            <EarlierVisits visit={visit} />
          </div>
        )}
      </Loaded>
    </Page>
  );
}

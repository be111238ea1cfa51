import { useParams } from '@tanstack/react-router';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { dayOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { Loaded, LoadedPages } from '../../kit/ui/loaded.tsx';
import { BackLink, Card, Page } from '../../kit/ui/page.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { useNow } from '../../kit/ui/timing.ts';
import { FileList, FilesCard } from '../attachments/files-card.tsx';
import { MoveButton } from '../booking/booking-sheet.tsx';
import { useShownPatient } from '../calls/shown-patient.ts';
import { VideoVisit } from '../calls/video-visit.tsx';
import { ReleaseButton } from '../disclosures/release-button.tsx';
import { PatientAccess, PatientFacts } from '../people/patient-facts.tsx';
import { WholeRecord } from '../record-grants/whole-record.tsx';
import { RingCard } from '../ringing/ring-card.tsx';
import { SummaryCard } from '../summary/summary-card.tsx';
import { CancelButton } from '../visits/cancel-button.tsx';
import { isRemote } from '../visits/stage.ts';
import { StageBadges } from '../visits/stage-parts.tsx';
import { usePulse } from '../visits/use-pulse.ts';
import { AttendanceButtons, MarkButton } from '../visits/visit-buttons.tsx';
import { Reason, VisitBadges } from '../visits/visit-parts.tsx';
import { WithdrawButton } from '../visits/withdraw-button.tsx';
import { FollowUpCard } from './follow-up-card.tsx';
import { useMessages } from './messages.ts';
import { NoteCard, Stranded } from './note-card.tsx';
import { StoredNote } from './note-text.tsx';
import { useEarlierVisits } from './starters.tsx';

function EarlierVisits({ visit }: { visit: Visit }) {
  const t = useMessages();
  const format = useFormat();
  const history = useEarlierVisits(visit);
  const { user } = useSession();
  const isWhole = history.data?.some(({ doctor }) => doctor?.id !== user.id);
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
                {dotted(
                  format.day(dayOf(other.start)),
                  other.doctor?.id !== user.id && other.doctor && fullName(other.doctor),
                )}{' '}
                <VisitBadges visit={other} />
              </span>
            }
          >
            {other.hasNote || other.noteRetracted ? (
              <StoredNote visitId={other.id} />
            ) : (
              <p className="muted">{t.noNote}</p>
            )}
            {other.hasFiles && <FileList visitId={other.id} />}
          </Disclosure>
        ))}
      </div>
    );
  }

  return (
    <Card title={isWhole ? t.allEarlierVisits : t.earlierVisits}>
      <WholeRecord patientId={visit.patient.id} />
      <LoadedPages query={history} empty={none}>
        {list}
      </LoadedPages>
    </Card>
  );
}

function Course({ visit }: { visit: Visit }) {
  const format = useFormat();
  const now = useNow(20);
  const { user } = useSession();
  return (
    <>
      <strong>
        {dotted(format.fullMoment(visit.start), visit.doctor?.id !== user.id && visit.doctor && fullName(visit.doctor))}
      </strong>
      <StageBadges visit={{ ...visit, hasNote: false }} now={now} />
      <AttendanceButtons visit={visit} />
      <MarkButton visit={visit} mark="finish" />
      <MoveButton visit={visit} />
      <CancelButton visit={visit} size="small" />
      <WithdrawButton visit={visit} />
    </>
  );
}

export default function ConsultationPage() {
  const t = useMessages();
  const { id } = useParams({ from: '/signedIn/consultations/$id' });
  const { user } = useSession();
  // Until the doctor takes the visit up, the patient may arrive and reception may change it.
  const enabled = usePulse((): unknown => visit?.withDoctor || visit?.finishedAt || query.refetch());
  const query = useApi('GET /visits/:id', { params: { id } }, { enabled });
  const { data: visit } = query;
  useShownPatient(visit?.patient.id);
  const files = useApi('GET /visits/:id/attachments', { params: { id } }, { enabled: false });
  usePulse(() => (visit?.hasFiles ? files : query).refetch(), 'files');
  if (visit && failedWith(query.error, 'not_found')) {
    return (
      <Page title={t.consultation} lead={t.movedAway} back={<BackLink to="/today">{t.today}</BackLink>} narrow>
        <Stranded visitId={id} />
      </Page>
    );
  }
  return (
    <Page
      title={t.consultation}
      heading={visit && fullName(visit.patient)}
      lead={visit && <PatientFacts id={visit.patient.id} />}
      back={<BackLink to="/today">{t.today}</BackLink>}
      actions={visit && <Course visit={visit} />}
    >
      {visit && <PatientAccess id={visit.patient.id} />}
      {visit && visit.status !== 'cancelled' && <SummaryCard key={visit.patient.id} patientId={visit.patient.id} />}
      <Loaded query={query}>
        {(visit) => (
          <div key={visit.id} className="columns">
            {isRemote(visit) && visit.doctor?.id === user.id && (
              <div className="stack remote-part">
                <VideoVisit visit={visit} />
                <RingCard visit={visit} />
              </div>
            )}
            <NoteCard visit={visit} />
            <div className="stack">
              {(visit.type || visit.reason) && (
                <Card title={visit.type?.name}>
                  <Reason visit={visit} />
                </Card>
              )}
              <FollowUpCard visit={visit} />
              <FilesCard visit={visit} />
              <EarlierVisits visit={visit} />
              <div className="cluster no-print">
                <ButtonLink to="/patients/$id" params={{ id: visit.patient.id }} size="small">
                  {t.patientsFile}
                </ButtonLink>
                {visit.hasNote && <ReleaseButton patientId={visit.patient.id} visitId={visit.id} />}
              </div>
            </div>
          </div>
        )}
      </Loaded>
    </Page>
  );
}

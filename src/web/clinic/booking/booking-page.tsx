import { useNavigate } from '@tanstack/react-router';
import { useApi } from '../../kit/api/queries.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { BackLink, Card, Page } from '../../kit/ui/page.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { usePatient, useSwitchToPatient } from '../people/use-patient.ts';
import { type Outcome, useAnnounceOutcome } from './booking-dialog.tsx';
import { BookingPanel, type BookingPanelProps } from './booking-panel.tsx';
import { DoctorChooser } from './doctor-chooser.tsx';
import { useMessages } from './messages.ts';
import { MovePanel } from './move-panel.tsx';

function VisitToMove({ id, ...panel }: BookingPanelProps & { id: string }) {
  const query = useApi('GET /visits/:id', { params: { id } });
  useSwitchToPatient(query.data?.patient.id);
  return <Loaded query={query}>{(visit) => <MovePanel {...panel} moving={visit} />}</Loaded>;
}

export default function BookingPage() {
  const t = useMessages();
  const patient = usePatient();
  const navigate = useNavigate();
  const announce = useAnnounceOutcome();
  const choosing = useUrlSearch();
  const [{ move, doctor, specialty }] = choosing;
  const toVisits = () => navigate({ to: '/visits', replace: true });

  function show(outcome: Outcome) {
    const [visit, ...more] = outcome.visits;
    const search = { just: outcome.moved ? 'moved' : 'booked' };
    if (visit && more.length === 0)
      return navigate({ to: '/visits/$id', params: { id: visit.id }, search, replace: true });
    announce(outcome);
    return toVisits();
  }

  if (!(move || doctor || specialty)) {
    return (
      <Page key="who" title={t.book} lead={t.chooseWho} narrow>
        <DoctorChooser />
      </Page>
    );
  }
  const panel = { patient, choosing, onBooked: show, onWaiting: toVisits };
  return (
    <Page
      title={move ? t.move : t.book}
      lead={!move && t.chooseWhen}
      back={move && <BackLink to="/visits">{patient.isDependant ? t.theirVisits : t.yourVisits}</BackLink>}
      narrow
    >
      <Card>{move ? <VisitToMove key={move} id={move} {...panel} /> : <BookingPanel {...panel} />}</Card>
    </Page>
  );
}

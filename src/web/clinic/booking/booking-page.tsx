import { useNavigate } from '@tanstack/react-router';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { useApi } from '../../kit/api/queries.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { BackLink, Card, Page } from '../../kit/ui/page.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { usePatient } from '../people/use-patient.ts';
import { BookingPanel } from './booking-panel.tsx';
import { DoctorChooser } from './doctor-chooser.tsx';
import { useMessages } from './messages.ts';
import { MovePanel } from './move-panel.tsx';

function VisitToMove({ id, onMoved }: { id: string; onMoved(visit: Visit): unknown }) {
  const patient = usePatient();
  const query = useApi('GET /visits/:id', { params: { id } });
  return <Loaded query={query}>{(visit) => <MovePanel patient={patient} moving={visit} onBooked={onMoved} />}</Loaded>;
}

export default function BookingPage() {
  const t = useMessages();
  const patient = usePatient();
  const navigate = useNavigate();
  const [{ move, doctor, specialty }] = useUrlSearch();
  const show = ({ id }: Visit) =>
    navigate({ to: '/visits/$id', params: { id }, search: { just: move ? 'moved' : 'booked' }, replace: true });

  if (!(move || doctor || specialty)) {
    return (
      <Page key="who" title={t.book} lead={t.chooseWho} narrow>
        <DoctorChooser />
      </Page>
    );
  }
  return (
    <Page
      title={move ? t.move : t.book}
      lead={!move && t.chooseWhen}
      back={move && <BackLink to="/visits">{t.yourVisits}</BackLink>}
      narrow
    >
      <Card>
        {move ? (
          <VisitToMove key={move} id={move} onMoved={show} />
        ) : (
          <BookingPanel patient={patient} onBooked={show} />
        )}
      </Card>
    </Page>
  );
}

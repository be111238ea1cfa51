import { Link } from '@tanstack/react-router';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Page } from '../../kit/ui/page.tsx';
import { DoctorChooser } from '../booking/doctor-chooser.tsx';
import { usePatient } from '../people/use-patient.ts';
import { hasEnded } from '../visits/visit-parts.tsx';
import { PlacesCard } from '../waitlist/waitlist-cards.tsx';
import { useMessages } from './messages.ts';
import { OwnTicket } from './own-ticket.tsx';
import './portal.css';

export default function HomePage() {
  const { user } = useSession();
  const patient = usePatient();
  const t = useMessages();
  const calendar = useApi('GET /users/:id/calendar', { params: { id: patient.id } });
  // A visit that the doctor has finished early is in the calendar until its time is over.
  const unfinished = calendar.data?.items.filter(({ finishedAt }) => !finishedAt) ?? [];
  const isOverdueCall = (visit: Visit) => visit.mode === 'video' && hasEnded(visit);
  const [next, ...later] = unfinished.filter((visit) => !isOverdueCall(visit));
  return (
    <Page
      title={t.home}
      heading={patient.isDependant ? fullName(patient) : t.greeting(user.firstName || user.lastName)}
      lead={calendar.data && unfinished.length === 0 && t.nothingBooked}
      narrow
    >
      <PlacesCard patientId={patient.id} />
      <Loaded query={calendar}>
        {() => (
          <>
            {unfinished.filter(isOverdueCall).map((visit) => (
              <OwnTicket key={visit.id} visit={visit} title={t.stillOpen} />
            ))}
            {next && <OwnTicket visit={next} title={t.nextVisit} />}
            {later.some(({ needsRebooking }) => needsRebooking) && <Notice tone="warning">{t.laterNeedsTime}</Notice>}
            {later.length > 0 && <Link to="/visits">{t.allVisits}</Link>}
            <div className="home-booking">
              <h2>{t.book}</h2>
              <p className="muted">{t.bookLead}</p>
            </div>
            <DoctorChooser />
          </>
        )}
      </Loaded>
    </Page>
  );
}

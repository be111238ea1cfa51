import { Link } from '@tanstack/react-router';
import { fullName } from '../../../contract/text.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Page } from '../../kit/ui/page.tsx';
import { DoctorChooser } from '../booking/doctor-chooser.tsx';
import { usePatient } from '../people/use-patient.ts';
import { PlacesCard } from '../waitlist/waitlist-cards.tsx';
import { useMessages } from './messages.ts';
import { OwnTicket } from './own-ticket.tsx';
import './portal.css';

export default function HomePage() {
  const { user } = useSession();
  const patient = usePatient();
  const t = useMessages();
  const calendar = useApi('GET /users/:id/calendar', { params: { id: patient.id } });
  return (
    <Page
      title={t.home}
      heading={patient.isDependant ? fullName(patient) : t.greeting(user.firstName || user.lastName)}
      lead={calendar.data?.items.length === 0 && t.nothingBooked}
      narrow
    >
      <PlacesCard patientId={patient.id} />
      <Loaded query={calendar}>
        {({ items: [next, ...later] }) => (
          <>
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

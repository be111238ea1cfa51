import { CalendarPlus, Eye, X } from 'lucide-react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { useWholeList } from '../../kit/api/queries.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { BookingPanel } from '../booking/booking-panel.tsx';
import { MovePanel } from '../booking/move-panel.tsx';
import { useMessages as useVisitMessages } from '../visits/messages.ts';
import { useRevealed } from '../visits/use-revealed.ts';
import { AttendanceButtons, CancelButton } from '../visits/visit-buttons.tsx';
import { DateLeaf, useWhereabouts, VisitBadges } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';
import { useShortcut } from './use-shortcut.ts';

function VisitRow({ visit }: { visit: Visit }) {
  const t = useMessages();
  const { reference } = useVisitMessages();
  const format = useFormat();
  const whereabouts = useWhereabouts();
  const [, changeSearch] = useUrlSearch();
  const [known, reveal] = useRevealed(visit);
  return (
    <Row
      media={<DateLeaf instant={visit.start} />}
      title={format.fullMoment(visit.start)}
      badges={<VisitBadges visit={visit} />}
      detail={
        <span className="cluster" aria-live="polite">
          {dotted(reference(visit.reference), whereabouts(known))}
          {!known.doctor && visit.actions.includes('revealDoctor') && (
            <Button variant="quiet" size="small" icon={Eye} onPress={reveal}>
              {t.revealDoctor}
            </Button>
          )}
        </span>
      }
    >
      <AttendanceButtons visit={visit} />
      {visit.actions.includes('move') && (
        <Button
          size="small"
          onPress={() => changeSearch({ book: visit.id, doctor: known.doctor?.id, specialty: undefined })}
        >
          {t.move}
        </Button>
      )}
      <CancelButton visit={visit} size="small" />
    </Row>
  );
}

/** In the URL, `book` is `new`, or the id of the visit that is being moved. */
export function PatientVisits({ patient }: { patient: User }) {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const [{ book }, changeSearch] = useUrlSearch();
  const calendar = useWholeList('GET /users/:id/calendar', { params: { id: patient.id } });
  const moving = calendar.data?.find(({ id }) => id === book);
  const startBooking = () => changeSearch({ book: 'new' });
  const stopBooking = () =>
    changeSearch({ book: undefined, doctor: undefined, specialty: undefined, day: undefined }, { replace: true });
  useShortcut('F8', startBooking);

  function booked(visit: Visit) {
    stopBooking();
    notify((moving ? t.moved : t.booked)(format.momentInSentence(visit.start)));
  }

  if (book === 'new' || moving) {
    const closeButton = (
      <Button size="small" icon={X} onPress={stopBooking}>
        {common.close}
      </Button>
    );
    return (
      <Card title={moving ? t.moveTitle : t.book} actions={closeButton}>
        {moving ? (
          <MovePanel key={book} atDesk patient={patient} moving={moving} onBooked={booked} />
        ) : (
          <BookingPanel atDesk patient={patient} onBooked={booked} />
        )}
      </Card>
    );
  }

  // It takes the focus when a patient is opened and after a booking, so Enter or Tab carries on from here.
  const bookButton = (
    <Button key="book" variant="primary" icon={CalendarPlus} autoFocus onPress={startBooking}>
      {t.book} <kbd>F8</kbd>
    </Button>
  );
  return (
    <Card title={t.upcoming} actions={bookButton}>
      {book && calendar.data && <Notice tone="warning">{t.nothingToMove}</Notice>}
      <Loaded query={calendar} empty={<p className="muted">{t.noUpcoming}</p>}>
        {(visits) => (
          <Rows>
            {visits.map((visit) => (
              <VisitRow key={visit.id} visit={visit} />
            ))}
          </Rows>
        )}
      </Loaded>
    </Card>
  );
}

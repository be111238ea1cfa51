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
import { useNow } from '../../kit/ui/timing.ts';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { useShortcut } from '../../kit/ui/use-shortcut.ts';
import { ScansButton } from '../attachments/files-card.tsx';
import { type Outcome, useAnnounceOutcome } from '../booking/booking-dialog.tsx';
import { BookingPanel } from '../booking/booking-panel.tsx';
import { MovePanel } from '../booking/move-panel.tsx';
import { nothingChosen } from '../booking/wanted.ts';
import { CancelButton } from '../visits/cancel-button.tsx';
import { useMessages as useVisitMessages } from '../visits/messages.ts';
import { StageBadges } from '../visits/stage-parts.tsx';
import { useRevealed } from '../visits/use-revealed.ts';
import { AttendanceButtons } from '../visits/visit-buttons.tsx';
import { DateLeaf, useWhereabouts } from '../visits/visit-parts.tsx';
import { WalkInButton } from '../walk-in/walk-in-button.tsx';
import { useMessages } from './messages.ts';
import { SlipButton } from './visit-slip.tsx';

function VisitRow({ visit }: { visit: Visit }) {
  const t = useMessages();
  const { reference } = useVisitMessages();
  const format = useFormat();
  const whereabouts = useWhereabouts();
  const [, changeSearch] = useUrlSearch();
  const [known, reveal] = useRevealed(visit);
  const now = useNow(20);
  return (
    <Row
      media={<DateLeaf instant={visit.start} />}
      title={format.fullMoment(visit.start)}
      badges={<StageBadges visit={visit} now={now} />}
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
          onPress={() => changeSearch({ ...nothingChosen, book: visit.id, doctor: known.doctor?.id })}
        >
          {t.move}
        </Button>
      )}
      <CancelButton visit={visit} size="small" />
      <ScansButton visit={visit} />
    </Row>
  );
}

/** In the URL, `book` is `new`, or the id of the visit that is being moved. */
export function PatientVisits({ patient }: { patient: User }) {
  const t = useMessages();
  const common = useCommon();
  const announce = useAnnounceOutcome();
  const choosing = useUrlSearch();
  const [{ book }, changeSearch] = choosing;
  const calendar = useWholeList('GET /users/:id/calendar', { params: { id: patient.id } });
  const moving = calendar.data?.find(({ id }) => id === book);
  const startBooking = () => changeSearch({ book: 'new' });
  const stopBooking = () => changeSearch({ ...nothingChosen, book: undefined }, { replace: true });
  useShortcut('F8', startBooking);

  function booked(outcome: Outcome) {
    stopBooking();
    announce(outcome);
  }

  if (book === 'new' || moving) {
    const panel = { patient, choosing, onBooked: booked, onWaiting: stopBooking };
    const closeButton = (
      <Button size="small" icon={X} onPress={stopBooking}>
        {common.close}
      </Button>
    );
    return (
      <Card title={moving ? t.moveTitle : t.book} actions={closeButton}>
        {moving ? <MovePanel key={book} {...panel} moving={moving} /> : <BookingPanel {...panel} />}
      </Card>
    );
  }

  // It takes the focus when a patient is opened and after a booking, so Enter or Tab carries on from here.
  const actions = (
    <>
      <Button key="book" variant="primary" icon={CalendarPlus} autoFocus onPress={startBooking}>
        {t.book} <kbd>F8</kbd>
      </Button>
      <WalkInButton patient={patient} />
      <SlipButton patient={patient} visits={calendar.data ?? []} />
    </>
  );
  return (
    <Card title={t.upcoming} actions={actions}>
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

import { Eye } from 'lucide-react';
import { useState } from 'react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { useWholeList } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { useRevealed } from '../visits/use-revealed.ts';
import { BookingPanel, type BookingPanelProps } from './booking-panel.tsx';
import { useMessages } from './messages.ts';
import type { Chosen } from './wanted.ts';

interface WithWhomProps {
  visit: Visit;
  reveal(): Promise<Visit>;
  onSettled(chosen: Chosen): void;
}

/** A doctor's free times give away who the doctor is, so reception sees them only by asking, on the record. */
function WithWhom({ visit, reveal, onSettled }: WithWhomProps) {
  const t = useMessages();
  const doctors = useWholeList('GET /doctors');

  async function keepDoctor(inOffice: { id: string }[]) {
    const { doctor } = visit.doctor ? visit : await reveal();
    if (inOffice.some(({ id }) => id === doctor?.id)) onSettled({ doctor: doctor?.id });
    else onSettled({ specialty: doctor?.specialty ?? undefined });
  }

  return (
    <Loaded query={doctors}>
      {(inOffice) => (
        <>
          <p className="muted">{visit.doctor ? t.withWhom : t.withWhomMasked}</p>
          <div className="cluster">
            <Button
              variant="primary"
              icon={visit.doctor ? undefined : Eye}
              autoFocus
              onPress={() => keepDoctor(inOffice)}
            >
              {visit.doctor ? t.sameDoctor : t.sameDoctorLogged}
            </Button>
            <Button onPress={() => onSettled({})}>{t.otherDoctor}</Button>
          </div>
        </>
      )}
    </Loaded>
  );
}

/** Offers no times until it is settled whose they are to be, so that a visit never changes doctors unnoticed. */
export function MovePanel({ moving, ...booking }: BookingPanelProps & { moving: Visit }) {
  const t = useMessages();
  const format = useFormat();
  const [{ doctor, specialty }, change] = booking.choosing;
  const { role } = useSession();
  const [visit, reveal] = useRevealed(moving);
  const [settled, setSettled] = useState(role === 'doctor');
  if (!settled && (doctor || specialty)) setSettled(true);

  function settle(chosen: Chosen) {
    change(chosen, { replace: true });
    // A choice settles it by arriving, so that anybody's times are not shown first.
    if (!chosen.doctor && !chosen.specialty) setSettled(true);
  }

  if (!visit.actions.includes('move')) {
    const why = visit.status === 'cancelled' ? t.cancelledCannotMove : t.tooLateToMove;
    const bookAnew = visit.status === 'cancelled' && role === 'patient' && (
      <ButtonLink to="/book" size="small">
        {t.book}
      </ButtonLink>
    );
    return (
      <Notice tone="warning" title={format.fullMoment(visit.start)} action={bookAnew}>
        {why}
      </Notice>
    );
  }
  return (
    <>
      <Notice tone="accent">
        {(visit.needsRebooking ? t.displaced : t.moving)(format.momentInSentence(visit.start))}
      </Notice>
      {settled ? (
        <BookingPanel {...booking} moving={visit} />
      ) : (
        <WithWhom visit={visit} reveal={reveal} onSettled={settle} />
      )}
    </>
  );
}

import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { useMessages as useVisitMessages } from '../visits/messages.ts';
import { type Outcome, useAnnounceOutcome } from './booking-dialog.tsx';
import { BookingPanel } from './booking-panel.tsx';
import { useMessages } from './messages.ts';
import { MovePanel } from './move-panel.tsx';
import { type Chosen, useChoosing } from './wanted.ts';

interface BookingSheetProps {
  patient: Visit['patient'];
  moving?: Visit;
  initial?: Chosen;
  onClose(): void;
}

/** Books or moves over a list or a note, which stays as it is behind it. */
export function BookingSheet({ patient, moving, initial = {}, onClose }: BookingSheetProps) {
  const t = useMessages();
  const announce = useAnnounceOutcome();
  const choosing = useChoosing(initial);

  function booked(outcome: Outcome) {
    announce(outcome);
    onClose();
  }

  const panel = { patient, choosing, onBooked: booked, onWaiting: onClose };
  return (
    <Dialog title={(moving ? t.moveOf : t.bookFor)(fullName(patient))} wide onClose={onClose}>
      {moving ? <MovePanel {...panel} moving={moving} /> : <BookingPanel {...panel} />}
    </Dialog>
  );
}

export function MoveButton({ visit, initial = { doctor: visit.doctor?.id } }: { visit: Visit; initial?: Chosen }) {
  const { move } = useVisitMessages();
  return (
    visit.actions.includes('move') && (
      <DialogButton
        size="small"
        dialog={(close) => <BookingSheet patient={visit.patient} moving={visit} initial={initial} onClose={close} />}
      >
        {move}
      </DialogButton>
    )
  );
}

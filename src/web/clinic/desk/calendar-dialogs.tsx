import { UserRound } from 'lucide-react';
import { useState } from 'react';
import type { Slot } from '../../../contract/clinic/slots.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { BookingDialog, type Outcome, useAnnounceOutcome } from '../booking/booking-dialog.tsx';
import { PatientDialog } from '../people/patient-dialog.tsx';
import { TypeSelect } from '../visit-types/type-parts.tsx';
import { CancelButton } from '../visits/cancel-button.tsx';
import { StageBadges } from '../visits/stage-parts.tsx';
import { AttendanceButtons } from '../visits/visit-buttons.tsx';
import { Appointment } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';

interface VisitDialogProps {
  visit: Visit;
  now: number;
  onMove(): void;
  onClose(): void;
}

export function VisitDialog({ visit, now, onMove, onClose }: VisitDialogProps) {
  const t = useMessages();

  function pickUp() {
    onMove();
    onClose();
  }

  return (
    <Dialog title={fullName(visit.patient)} onClose={onClose}>
      <Appointment of={visit} />
      <div className="cluster">
        <StageBadges visit={visit} now={now} />
      </div>
      <div className="cluster">
        <AttendanceButtons visit={visit} />
        {visit.actions.includes('move') && (
          <Button size="small" onPress={pickUp}>
            {t.move}
          </Button>
        )}
        <CancelButton visit={visit} size="small" />
        <ButtonLink to="/desk" search={{ patient: visit.patient.id }} size="small" icon={UserRound}>
          {t.openPatient}
        </ButtonLink>
      </div>
    </Dialog>
  );
}

interface SlotDialogProps {
  slot: Slot;
  moving?: Visit;
  onDone(): void;
  onClose(): void;
}

/** A free time has been picked: for the visit that is being moved, or else for someone still to be named. */
export function SlotDialog({ slot, moving, onDone, onClose }: SlotDialogProps) {
  const format = useFormat();
  const announce = useAnnounceOutcome();
  const [patient, setPatient] = useState(moving?.patient);
  const [typeId, setTypeId] = useState<string>();
  const doctorId = slot.doctor.id;
  const allTypes = useApi('GET /visit-types', {}, { enabled: !moving }).data?.items ?? [];
  const types = allTypes.filter(({ doctorIds }) => doctorIds.includes(doctorId));
  const type = types.find(({ id }) => id === typeId);

  function booked(outcome: Outcome) {
    announce(outcome);
    onDone();
    onClose();
  }

  if (!patient) {
    const title = dotted(format.nearMoment(slot.start), fullName(slot.doctor));
    return <PatientDialog title={title} onPick={setPatient} onClose={onClose} />;
  }
  return (
    <BookingDialog
      {...{ slot, patient, type, moving, onClose }}
      wanted={{ doctorId, typeId: type?.id, visitId: moving?.id }}
      onBooked={booked}
    >
      <TypeSelect types={types} value={type} onChange={setTypeId} />
    </BookingDialog>
  );
}

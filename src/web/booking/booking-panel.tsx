import { useState } from 'react';
import type { Slot } from '../../contract/api/slots.ts';
import type { Visit } from '../../contract/api/visits.ts';
import { useFormat } from '../i18n/format.ts';
import { Notice } from '../ui/notice.tsx';
import { BookingDialog } from './booking-dialog.tsx';
import { useMessages } from './messages.ts';
import { SlotPicker, WantedField } from './slot-picker.tsx';

interface BookingPanelProps {
  /** Given when someone books for another. */
  patient?: Visit['patient'];
  moving?: Visit;
  onBooked(visit: Visit): unknown;
}

/** From doctor to confirmation: the same for a patient and for reception, for a new visit and for a move. */
export function BookingPanel({ patient, moving, onBooked }: BookingPanelProps) {
  const t = useMessages();
  const format = useFormat();
  const [slot, setSlot] = useState<Slot>();
  return (
    <>
      {moving && <Notice tone="accent">{t.moving(format.fullMoment(moving.start))}</Notice>}
      <WantedField autoFocus={patient !== undefined} />
      <SlotPicker onPick={setSlot} />
      {slot && (
        <BookingDialog
          slot={slot}
          patient={patient}
          moving={moving?.id}
          onBooked={onBooked}
          onClose={() => setSlot(undefined)}
        />
      )}
    </>
  );
}

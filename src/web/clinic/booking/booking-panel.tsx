import { useState } from 'react';
import type { Slot } from '../../../contract/clinic/slots.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { BookingDialog } from './booking-dialog.tsx';
import { SlotPicker, WantedField } from './slot-picker.tsx';

export interface BookingPanelProps {
  patient: NonNullable<Visit['patient']>;
  /** Reception is booking, rather than the patient. */
  atDesk?: boolean;
  moving?: Visit;
  onBooked(visit: Visit): unknown;
}

/** From doctor to confirmation: the same for a patient and for reception, for a new visit and for a move. */
export function BookingPanel({ patient, atDesk, moving, onBooked }: BookingPanelProps) {
  const [slot, setSlot] = useState<Slot>();
  return (
    <>
      <WantedField autoFocus={atDesk} />
      <SlotPicker onPick={setSlot} />
      {slot && (
        <BookingDialog
          slot={slot}
          patient={patient}
          atDesk={atDesk}
          moving={moving}
          onBooked={onBooked}
          onClose={() => setSlot(undefined)}
        />
      )}
    </>
  );
}

import { useState } from 'react';
import type { Doctor } from '../../../contract/clinic/doctors.ts';
import type { Slot } from '../../../contract/clinic/slots.ts';
import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { site } from '../../kit/api/site.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { TypeSelect } from '../visit-types/type-parts.tsx';
import { JoinButton } from '../waitlist/join-button.tsx';
import { BookingDialog, type Outcome } from './booking-dialog.tsx';
import { useMessages } from './messages.ts';
import { SlotPicker } from './slot-picker.tsx';
import { TypeChoice, typeOptions } from './type-choice.tsx';
import type { Choosing, Wanted } from './wanted.ts';
import { WantedField } from './wanted-field.tsx';
import './booking.css';

export interface BookingPanelProps {
  patient: Visit['patient'];
  choosing: Choosing;
  moving?: Visit;
  onBooked(outcome: Outcome): unknown;
  /** The patient has joined the waiting list instead. */
  onWaiting(): unknown;
}

function Steps({ doctors, types, ...props }: BookingPanelProps & { doctors: Doctor[]; types: VisitType[] }) {
  const { patient, choosing, moving, onBooked, onWaiting } = props;
  const t = useMessages();
  const { role, user } = useSession();
  const [slot, setSlot] = useState<Slot>();
  const reason = useState('');
  const [picked, change] = choosing;
  const chosen = role === 'doctor' ? { ...picked, doctor: user.id } : picked;
  const options = typeOptions(moving ? [] : types, doctors, chosen, role === 'patient');
  const { type } = options;
  const chooseType = (id?: string) => change({ type: id }, { replace: true });
  const wish = { doctorId: chosen.doctor, specialty: chosen.specialty, typeId: type?.id, visitId: moving?.id };
  const wanted: Wanted = { ...wish, underWay: role === 'patient' ? undefined : 'true' };
  const canWait = site().waitlist && role !== 'doctor' && (chosen.doctor || chosen.specialty);

  return (
    <>
      <div className="field-row">
        {role !== 'doctor' && <WantedField all={doctors} choosing={choosing} autoFocus={role === 'staff'} />}
        {role !== 'patient' && <TypeSelect types={options.types} value={type} onChange={chooseType} />}
      </div>
      {role === 'patient' && <TypeChoice options={options} onChange={chooseType} />}
      {options.settled && <SlotPicker wanted={wanted} choosing={choosing} onPick={setSlot} />}
      {options.settled && canWait && (
        <div className="cluster no-time-suits">
          <span className="small muted">{t.noTimeSuits}</span>
          <JoinButton
            size="small"
            // Nothing is gained by waiting for a time before one that will not happen.
            wish={{
              ...wish,
              patientId: patient.id,
              ...(moving?.needsRebooking && { visitId: undefined, typeId: moving.type?.id }),
            }}
            onJoined={onWaiting}
          />
        </div>
      )}
      {slot && (
        <BookingDialog
          slot={slot}
          wanted={wanted}
          type={type}
          reason={reason}
          patient={patient}
          moving={moving}
          onBooked={onBooked}
          onClose={() => setSlot(undefined)}
        />
      )}
    </>
  );
}

/** From doctor to confirmation: the same for every role, for a new visit and for a move. */
export function BookingPanel(props: BookingPanelProps) {
  const doctors = useWholeList('GET /doctors');
  const types = useApi('GET /visit-types');
  return (
    <Loaded query={doctors}>
      {(inOffice) => (
        <Loaded query={types}>{({ items }) => <Steps {...props} doctors={inOffice} types={items} />}</Loaded>
      )}
    </Loaded>
  );
}

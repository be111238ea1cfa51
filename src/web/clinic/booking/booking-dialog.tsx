import { useState } from 'react';
import type { Slot } from '../../../contract/clinic/slots.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { limits } from '../../../contract/limits.ts';
import { fullName } from '../../../contract/text.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { site } from '../../kit/api/site.ts';
import { dayOf, instantAt, minutesBetween } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages as useVisitMessages } from '../visits/messages.ts';
import { Appointment } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';
import { useWanted } from './slot-picker.tsx';
import type { Wanted } from './wanted.ts';

async function slotsNearest({ start }: Slot, wanted: Wanted) {
  const { items } = await api('GET /slots', {
    query: { ...wanted, from: instantAt(dayOf(start)), limit: limits.pageSize },
  });
  const distance = (slot: Slot) => Math.abs(minutesBetween(start, slot.start));
  return items
    .filter(({ actions }) => actions.includes('book'))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, 4)
    .sort((a, b) => minutesBetween(b.start, a.start));
}

interface BookingDialogProps {
  slot: Slot;
  patient: NonNullable<Visit['patient']>;
  /** Reception is booking, rather than the patient. */
  atDesk?: boolean;
  /** The visit that the slot is for, if it is a move. */
  moving?: Visit;
  onBooked(visit: Visit): unknown;
  onClose(): void;
}

export function BookingDialog({ patient, atDesk, onBooked, onClose, ...props }: BookingDialogProps) {
  const t = useMessages();
  const format = useFormat();
  const wanted = useWanted();
  const { changed } = useVisitMessages();
  // As it was shown when the time was picked.
  const [moving] = useState(props.moving);
  const [slot, setSlot] = useState(props.slot);
  const [alternatives, setAlternatives] = useState<Slot[]>();
  const { cancelCutoffHours } = site();

  async function confirm() {
    try {
      const visit = moving
        ? await api('POST /visits/:id/move', {
            params: { id: moving.id },
            body: { slotId: slot.id, expectedStart: moving.start },
          })
        : await api('POST /visits', { body: { slotId: slot.id, patientId: patient.id } });
      await onBooked(visit);
    } catch (error) {
      if (failedWith(error, 'slot_taken', 'not_found')) return setAlternatives(await slotsNearest(slot, wanted));
      if (!failedWith(error, 'changed_meanwhile')) throw error;
      notify(changed, 'danger');
      onClose();
    }
  }

  function choose(alternative: Slot) {
    setSlot(alternative);
    setAlternatives(undefined);
  }

  const otherTime = <Button onPress={onClose}>{t.otherTime}</Button>;
  if (alternatives) {
    return (
      <Dialog title={t.takenTitle} role="alertdialog" onClose={onClose}>
        <p className="muted">{alternatives.length > 0 ? t.nearest : t.noneFreeText}</p>
        <div className="alternatives">
          {alternatives.map((alternative, index) => (
            <Button key={alternative.id} autoFocus={index === 0} onPress={() => choose(alternative)}>
              {format.nearMoment(alternative.start)} <span className="muted">{fullName(alternative.doctor)}</span>
            </Button>
          ))}
        </div>
        <div className="form-actions">{otherTime}</div>
      </Dialog>
    );
  }

  return (
    <Dialog title={moving ? t.confirmMoveTitle : t.confirmTitle} role="alertdialog" onClose={onClose}>
      <Form submit={t.confirm} submitLook={{ autoFocus: true }} onSubmit={confirm} actions={otherTime}>
        <div className="booking-summary">
          <Appointment of={slot} />
        </div>
        {moving?.doctor && moving.doctor.id !== slot.doctor.id && (
          <Notice tone="warning">{t.doctorChanges(fullName(moving.doctor))}</Notice>
        )}
        {atDesk && <strong>{t.patient(fullName(patient))}</strong>}
        {!atDesk && cancelCutoffHours > 0 && <p className="small muted">{t.cutoff(cancelCutoffHours)}</p>}
      </Form>
    </Dialog>
  );
}

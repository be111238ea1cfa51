import { Repeat } from 'lucide-react';
import { type ReactNode, use, useState } from 'react';
import type { Slot } from '../../../contract/clinic/slots.ts';
import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useSession } from '../../kit/api/session.ts';
import { site } from '../../kit/api/site.ts';
import { addMinutes, minutesBetween } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { FamilyChoice } from '../people/use-patient.ts';
import { useTypeDetails } from '../visit-types/type-parts.tsx';
import { useMessages as useVisitMessages } from '../visits/messages.ts';
import { ReasonField } from '../visits/reason-field.tsx';
import { isRemote } from '../visits/stage.ts';
import { Appointment } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';
import { type Obstacle, readSeries, SeriesFields, withObstacles } from './series-fields.tsx';
import { SlotTakenDialog, slotsNearest } from './slot-taken-dialog.tsx';
import type { Wanted } from './wanted.ts';

/** The visit that was booked or moved, or those of a series. */
export interface Outcome {
  visits: Visit[];
  moved?: boolean;
}

export function useAnnounceOutcome() {
  const t = useMessages();
  const format = useFormat();
  return ({ visits: [first, ...more], moved }: Outcome) => {
    const when = first ? format.momentInSentence(first.start) : '';
    notify(more.length > 0 ? t.seriesBooked(more.length + 1, when) : moved ? t.moved(when) : t.booked(when));
  };
}

interface BookingDialogProps {
  slot: Slot;
  /** Where to look for other times, should this one have gone. */
  wanted: Wanted;
  patient: Visit['patient'];
  type?: VisitType;
  /** The visit that the slot is for, if it is a move. */
  moving?: Visit;
  /** Where a patient's reason is kept, so that it outlasts a change of time. */
  reason?: [string, (reason: string) => void];
  /** Whatever is still to be chosen. */
  children?: ReactNode;
  onBooked(outcome: Outcome): unknown;
  onClose(): void;
}

export function BookingDialog({ wanted, patient, type, children, onBooked, onClose, ...props }: BookingDialogProps) {
  const t = useMessages();
  const { changed, ringIfUnreached } = useVisitMessages();
  const typeDetails = useTypeDetails();
  const { role } = useSession();
  const hasFamily = use(FamilyChoice) !== undefined;
  // As it was shown when the time was picked.
  const [moving] = useState(props.moving);
  const [slot, setSlot] = useState(props.slot);
  const [alternatives, setAlternatives] = useState<Slot[]>();
  const [reason = '', setReason] = props.reason ?? [];
  const [repeating, setRepeating] = useState(false);
  const [obstacles, setObstacles] = useState<Obstacle[]>([]);
  const { cancelCutoffHours } = site();
  const minutes = moving?.mode ? minutesBetween(moving.start, moving.end) : type?.minutes;
  const appointment = {
    ...slot,
    end: minutes ? addMinutes(slot.start, minutes) : slot.end,
    room: isRemote(moving ?? type ?? {}) ? undefined : slot.room,
    type: moving?.type ?? type,
  };

  async function book(values: FormValues): Promise<Outcome> {
    if (moving) {
      const body = { slotId: slot.id, expectedStart: moving.start };
      return { visits: [await api('POST /visits/:id/move', { params: { id: moving.id }, body })], moved: true };
    }
    const body = {
      slotId: slot.id,
      patientId: patient.id,
      typeId: type?.id,
      reason: (type && reason.trim()) || undefined,
    };
    if (!repeating) return { visits: [await api('POST /visits', { body })] };
    return { visits: (await api('POST /visit-series', { body: { ...body, ...readSeries(values, obstacles) } })).items };
  }

  async function confirm(values: FormValues) {
    try {
      await onBooked(await book(values));
    } catch (error) {
      if (failedWith(error, 'series_blocked'))
        return setObstacles(withObstacles(obstacles, error.details.obstacles ?? []));
      if (failedWith(error, 'slot_taken', 'not_found')) return setAlternatives(await slotsNearest(slot, wanted));
      if (!failedWith(error, 'changed_meanwhile')) throw error;
      notify(changed, 'danger');
      onClose();
    }
  }

  function choose(alternative: Slot) {
    setSlot(alternative);
    setAlternatives(undefined);
    setObstacles([]);
  }

  if (alternatives) {
    const mayBeTooShort = (minutes ?? 0) > minutesBetween(slot.start, slot.end);
    return <SlotTakenDialog {...{ alternatives, mayBeTooShort, onClose }} onChoose={choose} />;
  }

  const actions = (
    <>
      <Button onPress={onClose}>{t.otherTime}</Button>
      {!moving && (
        <Button variant="quiet" icon={Repeat} onPress={() => setRepeating(!repeating)}>
          {repeating ? t.onlyOnce : t.repeat}
        </Button>
      )}
    </>
  );
  return (
    <Dialog
      title={moving ? t.confirmMoveTitle : repeating ? t.confirmSeriesTitle : t.confirmTitle}
      role="alertdialog"
      onClose={onClose}
    >
      <Form
        submit={repeating ? t.confirmSeries : t.confirm}
        submitLook={{ autoFocus: true }}
        onSubmit={confirm}
        unsaved={false}
        actions={actions}
      >
        <div className="booking-summary">
          <Appointment of={appointment} />
        </div>
        {moving?.doctor && moving.doctor.id !== slot.doctor.id && (
          <Notice tone="warning">{t.doctorChanges(fullName(moving.doctor))}</Notice>
        )}
        {(role !== 'patient' || hasFamily) && <strong>{t.patient(fullName(patient))}</strong>}
        {children ?? (type && <p>{typeDetails(type)}</p>)}
        {role === 'patient' && type && <ReasonField value={reason} onChange={setReason} />}
        {repeating && (
          <SeriesFields start={slot.start} obstacles={obstacles} onPatternChange={() => setObstacles([])} />
        )}
        {role !== 'patient' && moving && <p className="small muted">{ringIfUnreached}</p>}
        {role === 'patient' && cancelCutoffHours > 0 && <p className="small muted">{t.cutoff(cancelCutoffHours)}</p>}
      </Form>
    </Dialog>
  );
}

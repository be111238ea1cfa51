import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Slot } from '../../../contract/clinic/slots.ts';
import { api } from '../../kit/api/client.ts';
import { instantAt } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import type { Look } from '../../kit/ui/button.tsx';
import { DateField, TimeField } from '../../kit/ui/date-fields.tsx';
import { ConfirmButton, Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export function AddSlotButton({ doctorId, day, ...look }: Look & { doctorId: string; day: string }) {
  const t = useMessages();

  async function add(values: FormValues) {
    const at = (name: string) => instantAt(values.text('day'), values.text(name));
    await api('POST /slots', { body: { doctorId, start: at('start'), end: at('end'), room: values.optional('room') } });
    notify(t.slotAdded);
  }

  const dialog = (close: () => void) => (
    <Dialog title={t.addSlot} onClose={close}>
      <Form
        submit={t.addSlot}
        onSubmit={(values) => add(values).then(close)}
        fieldOf={{ slot_overlaps: 'start', doctor_away: 'day' }}
      >
        <div className="field-row">
          <DateField name="day" label={t.date} value={day} autoFocus />
          <TextField name="room" label={t.room} optional />
        </div>
        <div className="field-row">
          <TimeField name="start" label={t.from} />
          <TimeField name="end" label={t.to} />
        </div>
      </Form>
    </Dialog>
  );

  return (
    <DialogButton {...look} icon={Plus} dialog={dialog}>
      {t.addSlot}
    </DialogButton>
  );
}

export function RemoveSlotButton({ slot, ...button }: Look & { slot: Slot; children: ReactNode }) {
  const t = useMessages();
  const format = useFormat();

  async function remove() {
    await api('DELETE /slots/:id', { params: { id: slot.id } });
    notify(t.slotRemoved);
  }

  return (
    <ConfirmButton
      {...button}
      isDisabled={!slot.actions.includes('remove')}
      question={t.removeSlot(format.fullMoment(slot.start))}
      onConfirm={remove}
    />
  );
}

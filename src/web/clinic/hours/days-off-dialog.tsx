import type { NewDaysOff } from '../../../contract/clinic/hours.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { DateField, TimeField } from '../../kit/ui/date-fields.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { useMessages } from './messages.ts';

interface DaysOffDialogProps {
  title: string;
  initial?: NewDaysOff;
  onSave(daysOff: NewDaysOff): Promise<unknown>;
  onClose(): void;
}

export function DaysOffDialog({ title, initial, onSave, onClose }: DaysOffDialogProps) {
  const t = useMessages();
  const common = useCommon();

  async function save({ text, optional }: FormValues) {
    // A time field cannot hold 24:00.
    const toTime = optional('toTime')?.replace('00:00', '24:00');
    await onSave({ from: text('from'), to: text('to'), fromTime: optional('fromTime'), toTime });
    onClose();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <Form submit={common.save} onSubmit={save}>
        <div className="field-row">
          <DateField name="from" label={t.firstDay} value={initial?.from} autoFocus />
          <DateField name="to" label={t.lastDay} value={initial?.to} />
        </div>
        <div className="field-row">
          <TimeField name="fromTime" label={t.fromTime} value={initial?.fromTime} optional />
          <TimeField name="toTime" label={t.toTime} optional />
        </div>
        <p className="small muted">{t.partOfDayHint}</p>
      </Form>
    </Dialog>
  );
}

import { BellRing } from 'lucide-react';
import type { NewEntry } from '../../../contract/clinic/waitlist.ts';
import { invalidField } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useSession } from '../../kit/api/session.ts';
import { site } from '../../kit/api/site.ts';
import { mondayOf, today, weekFrom } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import type { Look } from '../../kit/ui/button.tsx';
import { TimeField } from '../../kit/ui/date-fields.tsx';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { Choice, ChoiceGroup } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';
import './waitlist.css';

type Wish = Pick<NewEntry, 'patientId' | 'doctorId' | 'specialty' | 'typeId' | 'visitId'>;

export function JoinButton({ wish, onJoined, ...look }: Look & { wish: Wish; onJoined?(): unknown }) {
  const t = useMessages();
  const format = useFormat();
  const { role, user } = useSession();
  if (!site().waitlist || role === 'doctor') return null;
  const title = wish.visitId ? t.waitForEarlier : t.join;
  const howTold = role === 'staff' ? t.deskWillRing : user.email ? t.weWillWrite : t.weWillRing;

  async function join({ all, optional }: FormValues, close: () => void) {
    const weekdays = all('weekdays').map(Number);
    if (weekdays.length === 0) throw invalidField('weekdays', 'required');
    const hours = { fromTime: optional('fromTime'), toTime: optional('toTime')?.replace('00:00', '24:00') };
    await api('POST /waitlist', { body: { ...wish, weekdays, ...hours } });
    notify(t.joined);
    close();
    await onJoined?.();
  }

  const dialog = (close: () => void) => (
    <Dialog title={title} onClose={close}>
      <Form submit={t.confirmJoin} onSubmit={(values) => join(values, close)}>
        <p className="muted">
          {howTold} {wish.visitId && t.visitStays}
        </p>
        <div className="suitable-days">
          <ChoiceGroup name="weekdays" label={t.suitableDays}>
            {weekFrom(mondayOf(today())).map((day, index) => (
              <Choice key={day} name="weekdays" value={index + 1} defaultChecked>
                {format.shortWeekday(day)}
              </Choice>
            ))}
          </ChoiceGroup>
        </div>
        <div className="field-row">
          <TimeField name="fromTime" label={t.notBefore} optional />
          <TimeField name="toTime" label={t.before} optional />
        </div>
      </Form>
    </Dialog>
  );

  return (
    <DialogButton {...look} icon={BellRing} dialog={dialog}>
      {title}
    </DialogButton>
  );
}

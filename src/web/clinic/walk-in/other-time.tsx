import { useState } from 'react';
import { fullName } from '../../../contract/text.ts';
import { failedWith, invalidField } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { instantAt, today } from '../../kit/i18n/days.ts';
import { DateField, TimeField } from '../../kit/ui/date-fields.tsx';
import { SelectField, TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { type Entering, usualMinutes } from './entering.ts';
import { useMessages } from './messages.ts';

export function OtherTime({ patientId, doctors, type, onEntered }: Entering) {
  const t = useMessages();
  // Consent to an overlap is for the one visit that was refused, and for no other.
  const [refused, setRefused] = useState<string>();

  async function enter({ text }: FormValues) {
    const start = instantAt(text('day'), text('start'));
    const visit = { patientId, doctorId: text('doctorId'), typeId: type?.id, minutes: Number(text('minutes')), start };
    const asked = JSON.stringify(visit);
    try {
      onEntered(await api('POST /visits/unscheduled', { body: { ...visit, ifFree: asked !== refused } }));
    } catch (error) {
      const [wrong] = failedWith(error, 'invalid_input') ? (error.details.errors ?? []) : [];
      if (wrong?.field === 'start') throw invalidField('day', wrong.code);
      if (!failedWith(error, 'doctor_busy')) throw error;
      setRefused(asked);
    }
  }

  const edited = () => setRefused(undefined);
  return (
    <Form submit={refused ? t.squeezeIn : t.enter} onSubmit={enter} onEdit={edited}>
      <SelectField name="doctorId" label={t.doctor}>
        {doctors.map((doctor) => (
          <option key={doctor.id} value={doctor.id}>
            {dotted(fullName(doctor), doctor.specialty)}
          </option>
        ))}
      </SelectField>
      <div className="field-row">
        <DateField name="day" label={t.day} value={today()} onChange={edited} />
        <TimeField name="start" label={t.time} onChange={edited} />
        <TextField
          key={type?.id}
          name="minutes"
          label={t.minutes}
          type="number"
          defaultValue={String(type?.minutes ?? usualMinutes)}
        />
      </div>
      {refused ? <Notice tone="warning">{t.doctorBusy}</Notice> : <p className="small muted">{t.otherTimeHint}</p>}
    </Form>
  );
}

import { useState } from 'react';
import type { Doctor } from '../../../contract/clinic/doctors.ts';
import type { VisitMode, VisitType } from '../../../contract/clinic/visit-types.ts';
import { fullName } from '../../../contract/text.ts';
import { invalidField } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { Choice, ChoiceGroup, SelectField, TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages as useVisitMessages } from '../visits/messages.ts';
import { useMessages } from './messages.ts';

interface TypeDialogProps {
  /** The one to change, as the server has it now. */
  type?: VisitType;
  doctors: Doctor[];
  onClose(): void;
}

export function TypeDialog({ type, doctors, onClose }: TypeDialogProps) {
  const t = useMessages();
  const common = useCommon();
  const { modes } = useVisitMessages();
  const visitModes = Object.keys(modes) as VisitMode[];
  const [opened] = useState(type);

  async function save({ text, optional, has, all }: FormValues) {
    const body = {
      name: text('name'),
      minutes: Number(text('minutes')),
      mode: visitModes.find((mode) => mode === text('mode')) ?? 'in_person',
      price: optional('price'),
      bufferMinutes: Number(text('bufferMinutes')),
      doctorIds: all('doctorIds'),
      patientsMayBook: has('patientsMayBook'),
    };
    if (doctors.length > 0 && body.doctorIds.length === 0) throw invalidField('doctorIds', 'required');
    if (!type) await api('POST /visit-types', { body });
    else
      await api('PUT /visit-types/:id', {
        params: { id: type.id },
        body: { ...body, expectedRevision: type.revision },
      });
    notify(common.saved);
    onClose();
  }

  return (
    <Dialog title={type ? t.edit : t.add} onClose={onClose}>
      <Form submit={common.save} onSubmit={save}>
        <TextField name="name" label={t.name} defaultValue={opened?.name} autoFocus />
        <div className="field-row">
          <TextField name="minutes" label={t.minutes} type="number" defaultValue={String(opened?.minutes ?? 20)} />
          <TextField
            name="bufferMinutes"
            label={t.buffer}
            type="number"
            defaultValue={opened?.bufferMinutes ? String(opened.bufferMinutes) : ''}
            optional
          />
        </div>
        <div className="field-row">
          <SelectField name="mode" label={t.mode} defaultValue={opened?.mode}>
            {visitModes.map((mode) => (
              <option key={mode} value={mode}>
                {modes[mode]}
              </option>
            ))}
          </SelectField>
          <TextField name="price" label={t.price} hint={t.priceHint} defaultValue={opened?.price} optional />
        </div>
        <ChoiceGroup name="doctorIds" label={t.givenBy}>
          {doctors.map((doctor) => (
            <Choice
              key={doctor.id}
              name="doctorIds"
              value={doctor.id}
              defaultChecked={opened ? opened.doctorIds.includes(doctor.id) : doctors.length === 1}
            >
              {fullName(doctor)}
            </Choice>
          ))}
        </ChoiceGroup>
        <Choice name="patientsMayBook" defaultChecked={opened?.patientsMayBook ?? true}>
          {t.patientsMayBook}
        </Choice>
        {type?.revision !== opened?.revision && <Notice tone="warning">{t.changedElsewhere}</Notice>}
      </Form>
    </Dialog>
  );
}

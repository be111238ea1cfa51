import { useState } from 'react';
import type { Doctor } from '../../../contract/clinic/doctors.ts';
import { fullName } from '../../../contract/text.ts';
import { ApiError, invalidField } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useWholeList } from '../../kit/api/queries.ts';
import { mondayOf, today, weekFrom } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { TimeField } from '../../kit/ui/date-fields.tsx';
import { Choice, ChoiceGroup, TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { abandonForms } from '../../kit/ui/unsaved-forms.ts';
import { useMessages as useAccountMessages } from '../../security/accounts/messages.ts';
import { PasswordSlip, type Slip } from '../../security/passwords/password-slip.tsx';
import { useMessages as useHoursMessages } from '../hours/messages.ts';
import { useMessages } from './guide-messages.ts';

/** Every day has the same hours here, so a refusal of any is shown at the one set of fields. */
function atTheFields(error: unknown): never {
  if (!(error instanceof ApiError && error.details.errors)) throw error;
  const errors = error.details.errors.map(({ field, code }) => ({ field: field.replace(/^weekly\.\d+\./, ''), code }));
  throw new ApiError(error.code, { errors });
}

interface DoctorStepProps {
  /** Nobody else has an account to work with. */
  isAlone: boolean;
  onAdded(self: boolean): unknown;
  /** Goes on, and adds nobody. */
  onNext(): void;
}

function DoctorForm({ isAlone, onAdded, onNext }: DoctorStepProps) {
  const t = useMessages();
  const names = useAccountMessages();
  const hours = useHoursMessages();
  const format = useFormat();
  const [self, setSelf] = useState(false);
  const [slip, setSlip] = useState<Slip>();

  async function add({ text, optional, all }: FormValues) {
    const block = { from: text('from'), to: text('to').replace('00:00', '24:00'), minutes: Number(text('minutes')) };
    const weekly = all('weekdays').map((weekday) => ({ weekday: Number(weekday), ...block }));
    if (weekly.length === 0) throw invalidField('weekdays', 'required');
    const body = {
      firstName: text('firstName').trim(),
      lastName: text('lastName'),
      specialty: optional('specialty'),
      weekly,
      self,
    };
    const { user, initialPassword, initialPasswordExpiresAt } = await api('POST /setup/doctor', { body }).catch(
      atTheFields,
    );
    if (initialPassword && initialPasswordExpiresAt) setSlip({ user, initialPassword, initialPasswordExpiresAt });
    else await onAdded(true);
  }

  function slipClosed() {
    abandonForms();
    onAdded(false);
  }

  if (slip) return <PasswordSlip slip={slip} onClose={slipClosed} />;
  return (
    <Form submit={t.next} onSubmit={add} actions={<Button onPress={onNext}>{t.skip}</Button>}>
      {isAlone && (
        <ChoiceGroup name="self" label={t.whoSees}>
          <Choice type="radio" name="self" checked={!self} onChange={() => setSelf(false)}>
            {t.someoneElse}
          </Choice>
          <Choice type="radio" name="self" checked={self} onChange={() => setSelf(true)}>
            {t.myself}
          </Choice>
        </ChoiceGroup>
      )}
      <p className="muted">{self ? t.myselfText : t.someoneElseText}</p>
      <div className="field-row">
        <TextField name="firstName" label={names.firstName} isRequired={false} />
        <TextField name="lastName" label={names.lastName} />
        <TextField name="specialty" label={t.specialty} optional />
      </div>
      <ChoiceGroup name="weekdays" label={t.days}>
        {weekFrom(mondayOf(today())).map((day, index) => (
          <Choice key={day} name="weekdays" value={index + 1} defaultChecked={index < 5}>
            {format.weekday(day)}
          </Choice>
        ))}
      </ChoiceGroup>
      <div className="field-row">
        <TimeField name="from" label={hours.from} value="09:00" />
        <TimeField name="to" label={hours.to} value="15:00" />
        <TextField name="minutes" label={hours.minutes} type="number" defaultValue="20" />
      </div>
    </Form>
  );
}

function AddedOrForm({ added, ...props }: DoctorStepProps & { added: Doctor[] }) {
  const t = useMessages();
  // Decided once: the form has a password to show after its doctor has joined the list.
  const [adding, setAdding] = useState(added.length === 0);
  if (adding) return <DoctorForm {...props} />;
  return (
    <>
      <p>{t.alreadyAdded(added.map(fullName).join(', '))}</p>
      <div className="form-actions">
        <Button variant="primary" onPress={props.onNext}>
          {t.next}
        </Button>
        <Button onPress={() => setAdding(true)}>{t.addAnother}</Button>
      </div>
    </>
  );
}

/** Whoever comes back to this step would take an empty form for lost work, and add the same doctor again. */
export function DoctorStep(props: DoctorStepProps) {
  const doctors = useWholeList('GET /doctors');
  return <Loaded query={doctors}>{(added) => <AddedOrForm {...props} added={added} />}</Loaded>;
}

import { type ReactNode, useState } from 'react';
import type { Channel } from '../../../contract/channels.ts';
import type { NewRequest } from '../../../contract/clinic/requests.ts';
import { invalidField } from '../../kit/api/api-error.ts';
import type { ResponseOf } from '../../kit/api/http.ts';
import { site } from '../../kit/api/site.ts';
import { parseDay } from '../../kit/i18n/days.ts';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { Choice, ChoiceGroup, TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { useMessages as useAccountMessages } from '../../security/accounts/messages.ts';
import { useMessages } from './messages.ts';
import './requests.css';

export type Person = Omit<NewRequest, 'slotId' | 'typeId' | 'language'>;

const typedNames = [
  'firstName',
  'lastName',
  'birthDate',
  'phone',
  'email',
  'confirmBy',
  'acceptsPrivacyNotice',
] as const;
export type Typed = Partial<Record<(typeof typedNames)[number], string>>;

interface DetailsFormProps {
  form: ResponseOf<'GET /public/request-form'>;
  /** What they had entered before they went back. */
  typed: Typed;
  onTyped(typed: Typed): void;
  actions: ReactNode;
  /** Shown above the buttons. */
  children?: ReactNode;
  onSubmit(person: Person): Promise<unknown>;
}

export function DetailsForm({ form, typed, onTyped, actions, children, onSubmit }: DetailsFormProps) {
  const t = useMessages();
  const labels = useAccountMessages();
  const [confirmBy, setConfirmBy] = useState<Channel>(
    form.confirmBy.find((channel) => channel === typed.confirmBy) ?? form.confirmBy.at(-1) ?? 'email',
  );
  const { name, address } = site();

  function submit({ text, optional, has }: FormValues) {
    const birthDate = parseDay(text('birthDate'));
    if (!birthDate) throw invalidField('birthDate', 'invalid_date');
    if (!has('acceptsPrivacyNotice')) throw invalidField('acceptsPrivacyNotice', 'required');
    const names = { firstName: text('firstName').trim(), lastName: text('lastName').trim() };
    return onSubmit({
      ...names,
      birthDate,
      phone: optional('phone'),
      email: optional('email'),
      confirmBy,
      acceptsPrivacyNotice: true,
    });
  }

  return (
    <Form
      submit={t.sendCode}
      onSubmit={submit}
      onEdit={({ text }) => onTyped(Object.fromEntries(typedNames.map((name) => [name, text(name)])))}
      actions={actions}
    >
      <p className="muted">{t.detailsLead}</p>
      <div className="field-row">
        <TextField
          name="firstName"
          label={labels.firstName}
          autoComplete="given-name"
          defaultValue={typed.firstName}
          isRequired={false}
        />
        <TextField name="lastName" label={labels.lastName} autoComplete="family-name" defaultValue={typed.lastName} />
        <TextField
          name="birthDate"
          label={labels.birthDate}
          hint={labels.birthDateHint}
          defaultValue={typed.birthDate}
        />
      </div>
      {form.confirmBy.length > 1 && (
        <ChoiceGroup name="confirmBy" label={t.codeBy}>
          {form.confirmBy.map((channel) => (
            <Choice
              key={channel}
              type="radio"
              name="confirmBy"
              value={channel}
              checked={channel === confirmBy}
              onChange={() => setConfirmBy(channel)}
            >
              {labels.channels[channel]}
            </Choice>
          ))}
        </ChoiceGroup>
      )}
      <div className="field-row">
        <TextField
          name="phone"
          type="tel"
          label={labels.phone}
          autoComplete="tel"
          defaultValue={typed.phone}
          optional={confirmBy !== 'sms'}
        />
        <TextField
          name="email"
          type="email"
          label={labels.email}
          autoComplete="email"
          defaultValue={typed.email}
          optional={confirmBy !== 'email'}
        />
      </div>
      <Disclosure summary={t.readNotice}>
        <p className="privacy-notice">{form.privacyNotice ?? t.builtInNotice(dotted(name, address))}</p>
      </Disclosure>
      <ChoiceGroup name="acceptsPrivacyNotice" label={t.notice}>
        <Choice name="acceptsPrivacyNotice" defaultChecked={Boolean(typed.acceptsPrivacyNotice)}>
          {t.acceptNotice}
        </Choice>
      </ChoiceGroup>
      {children}
    </Form>
  );
}

import { useState } from 'react';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { PatientFile } from '../../../contract/clinic/patient-file.ts';
import { invalidField } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { SelectField, TextField } from '../../kit/ui/fields.tsx';
import type { FormValues } from '../../kit/ui/form.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

const lines = [
  'street',
  'postalCode',
  'city',
  'documentNumber',
  'documentCountry',
  'motherPesel',
  'representativeName',
  'representativeAddress',
] as const;
const choices = ['sex', 'documentKind', 'consentToTreatment'] as const;
const declarations = ['mayBeInformed', 'mayGetRecord'] as const;

export const optionsOf = (labels: Record<string, string>) =>
  Object.entries(labels).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));

function Declaration({ name, people }: { name: (typeof declarations)[number]; people?: string[] }) {
  const t = useMessages();
  const [answer, setAnswer] = useState(people ? (people.length ? 'people' : 'nobody') : '');
  return (
    <>
      <SelectField
        name={`${name}Answer`}
        label={t.fields[name]}
        value={answer}
        onChange={({ target }) => setAnswer(target.value)}
      >
        {optionsOf({ '': t.notAsked, nobody: t.nobody, people: t.thesePeople })}
      </SelectField>
      {answer === 'people' && (
        <TextField
          name={name}
          label={t.names(t.fields[name])}
          hint={t.namesHint}
          rows={2}
          defaultValue={people?.join('\n')}
        />
      )}
    </>
  );
}

function namedIn({ text }: FormValues, name: string) {
  if (!text(`${name}Answer`)) return null;
  const people = text(name)
    .split('\n')
    .flatMap((line) => line.replace(/\s+/g, ' ').trim() || []);
  if (text(`${name}Answer`) === 'people' && people.length === 0) throw invalidField(name, 'required');
  if (people.length > clinicLimits.namedInDeclaration || people.some(({ length }) => length > 200))
    throw invalidField(name, 'too_big');
  return people;
}

/** Only what was changed here is sent, so a tab that was left open undoes nobody else's edit of another field. */
export function FileDialog({
  patientId,
  onClose,
  ...props
}: {
  patientId: string;
  file: PatientFile;
  onClose(): void;
}) {
  const t = useMessages();
  const common = useCommon();
  const [{ file }] = useState(props);

  async function save(values: FormValues) {
    const entered = [
      ...[...lines, ...choices].filter(values.has).map((name) => [name, values.optional(name) ?? null] as const),
      ...declarations.map((name) => [name, namedIn(values, name)] as const),
    ];
    const changes = entered.filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(file[name] ?? null));
    await api('PATCH /users/:id/file', { params: { id: patientId }, body: Object.fromEntries(changes) });
    notify(common.saved);
    onClose();
  }

  const line = (name: (typeof lines)[number], hint?: string) => (
    <TextField name={name} label={t.fields[name]} hint={hint} optional defaultValue={file[name]} />
  );
  const choice = (name: (typeof choices)[number], labels: Record<string, string>, none = common.notGiven) => (
    <SelectField name={name} label={t.fields[name]} defaultValue={file[name]}>
      {optionsOf({ '': none, ...labels })}
    </SelectField>
  );
  return (
    <Dialog title={t.title} onClose={onClose}>
      <Form submit={common.save} onSubmit={save}>
        {line('street')}
        <div className="field-row">
          {line('postalCode')}
          {line('city')}
        </div>
        {file.actions.includes('editAll') && (
          <>
            <div className="field-row">
              {choice('sex', t.sexes)}
              {choice('documentKind', t.documentKinds)}
            </div>
            <div className="field-row">
              {line('documentNumber')}
              {line('documentCountry')}
            </div>
            {line('motherPesel', t.motherHint)}
            {line('representativeName')}
            {line('representativeAddress')}
          </>
        )}
        {declarations.map((name) => (
          <Declaration key={name} name={name} people={file[name]} />
        ))}
        {choice('consentToTreatment', t.consents, t.notAsked)}
      </Form>
    </Dialog>
  );
}

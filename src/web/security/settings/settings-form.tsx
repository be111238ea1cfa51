import { type ReactNode, useState } from 'react';
import { invalidField } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { loadSite } from '../../kit/api/site.ts';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import type { SettingField } from '../../seam.ts';
import { readSetting, SettingInput } from './setting-input.tsx';

type Values = Record<string, string>;

interface SettingsFormProps {
  fields: SettingField[];
  /** What the fields start with, in place of the present values. */
  suggested?: Values;
  /** The names of those that cannot be left empty, which otherwise means the default. */
  required?: string[];
  submit: string;
  actions?: ReactNode;
  onSaved(): unknown;
}

function Fields({
  values,
  fixed,
  fields,
  suggested,
  required = [],
  submit,
  actions,
  onSaved,
}: SettingsFormProps & { values: Values; fixed: string[] }) {
  // Only what differs from these is sent, so a field that is left alone undoes nobody else's change.
  const [shown] = useState(values);
  const visible = fields.filter(({ shownIf }) => shownIf?.() ?? true);
  const isFixed = ({ name }: SettingField) => fixed.includes(name);

  async function save(typed: FormValues) {
    const given = visible
      .filter((field) => !isFixed(field))
      .map((field) => [field.name, readSetting(field, typed, shown[field.name])] as const);
    const missing = given.find(([name, value]) => required.includes(name) && !value);
    if (missing) throw invalidField(missing[0], 'required');
    const changes = given.filter(([name, value]) => value !== shown[name]);
    if (changes.length > 0) await api('PATCH /settings', { body: Object.fromEntries(changes) }).then(loadSite);
    await onSaved();
  }

  return (
    <Form submit={submit} actions={actions} onSubmit={save}>
      {visible.map((field) => (
        <SettingInput
          key={field.name}
          field={field}
          value={(isFixed(field) ? undefined : suggested?.[field.name]) ?? shown[field.name] ?? ''}
          fixed={isFixed(field)}
          required={required.includes(field.name)}
        />
      ))}
    </Form>
  );
}

export function SettingsForm(props: SettingsFormProps) {
  const values = useApi('GET /settings');
  const fixed = useApi('GET /settings/fixed');
  return (
    <Loaded query={values}>
      {(present) => (
        <Loaded query={fixed}>{({ names }) => <Fields {...props} values={present} fixed={names} />}</Loaded>
      )}
    </Loaded>
  );
}

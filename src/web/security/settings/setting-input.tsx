import { useLanguage } from '../../kit/i18n/language.ts';
import { Choice, ChoiceGroup, SelectField, TextField } from '../../kit/ui/fields.tsx';
import type { FormValues } from '../../kit/ui/form.tsx';
import type { SettingField } from '../../seam.ts';
import { useMessages } from './messages.ts';
import './settings.css';

/** As the text that the server takes. */
export function readSetting({ name, kind, on }: SettingField, { text, has, all }: FormValues, shown = '') {
  if (kind === 'switch' && on) return has(name) ? on : shown;
  if (kind === 'switch') return String(has(name));
  return kind === 'choices' ? all(name).join(',') || 'none' : text(name).trim();
}

const isAllOf = (list: string | undefined, value: string) =>
  list?.split(',').every((part) => value.split(',').includes(part));

interface SettingInputProps {
  field: SettingField;
  value: string;
  fixed: boolean;
  required: boolean;
}

export function SettingInput({ field, value, fixed, required }: SettingInputProps) {
  const t = useMessages();
  const language = useLanguage();
  const { name, kind, range } = field;
  const label = field.label[language];
  const options = Object.entries(field.options ?? {});
  const hint = [
    range && !fixed && t.range(...range),
    !(fixed && kind === 'switch') && field.hint?.[language],
    fixed && t.fixed,
  ]
    .filter(Boolean)
    .join(' ');
  const hintBelow = hint && <p className="field-hint">{hint}</p>;

  if (kind === 'switch') {
    return (
      <Choice name={name} defaultChecked={value === 'true' || isAllOf(field.on, value)} disabled={fixed}>
        {label} <span className="field-hint setting-hint">{hint}</span>
      </Choice>
    );
  }
  if (kind === 'choices') {
    return (
      <div className="field">
        <ChoiceGroup name={name} label={label}>
          {options.map(([option, words]) => (
            <Choice
              key={option}
              name={name}
              value={option}
              defaultChecked={value.split(',').includes(option)}
              disabled={fixed}
            >
              {words[language]}
            </Choice>
          ))}
        </ChoiceGroup>
        {hintBelow}
      </div>
    );
  }
  if (kind === 'choice') {
    return (
      <div className="field">
        <SelectField name={name} label={label} defaultValue={value} disabled={fixed}>
          {options.map(([option, words]) => (
            <option key={option} value={option}>
              {words[language]}
            </option>
          ))}
        </SelectField>
        {hintBelow}
      </div>
    );
  }
  const look = kind === 'long' ? { rows: 6 } : { type: kind, inputMode: range && ('numeric' as const) };
  return (
    <div className="setting" data-short={range || kind === 'color' ? true : undefined}>
      <TextField
        {...look}
        name={name}
        label={label}
        hint={hint}
        defaultValue={value}
        isRequired={required}
        isReadOnly={fixed}
        isDisabled={fixed && kind === 'color'}
      />
    </div>
  );
}

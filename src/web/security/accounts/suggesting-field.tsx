import { useState } from 'react';
import { ComboBox, FieldError, Input, ListBox, ListBoxItem, Popover } from 'react-aria-components';
import { useWholeList } from '../../kit/api/queries.ts';
import { FieldLabel } from '../../kit/ui/fields.tsx';
import { useFieldError } from '../../kit/ui/form.tsx';
import type { ProfileField } from '../../seam.ts';

interface SuggestingFieldProps extends Required<Pick<ProfileField, 'suggestions'>> {
  name: string;
  label: string;
  defaultValue?: string;
}

/** Takes any text, and suggests what is in use already. */
export function SuggestingField({ name, label, defaultValue = '', suggestions }: SuggestingFieldProps) {
  const error = useFieldError(name);
  const [typed, setTyped] = useState(defaultValue);
  const known = useWholeList(suggestions.from, {}).data ?? [];
  return (
    <ComboBox
      className="field"
      name={name}
      allowsCustomValue
      items={suggestions.pick(known, typed).map((id) => ({ id }))}
      inputValue={typed}
      onInputChange={setTyped}
      validationBehavior="aria"
      isInvalid={error !== undefined}
    >
      <FieldLabel label={label} optional />
      <Input className="input" />
      <FieldError className="field-error">{error}</FieldError>
      <Popover placement="bottom start">
        <ListBox className="menu">
          {({ id }: { id: string }) => <ListBoxItem className="menu-item">{id}</ListBoxItem>}
        </ListBox>
      </Popover>
    </ComboBox>
  );
}

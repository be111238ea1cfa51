import { useState } from 'react';
import { ComboBox, FieldError, Input, ListBox, ListBoxItem, Popover } from 'react-aria-components';
import { specialtyKey } from '../../contract/clinic/specialty.ts';
import { useWholeList } from '../api/queries.ts';
import { bySpecialty } from '../booking/doctors.ts';
import { FieldLabel } from '../ui/fields.tsx';
import { useFieldError } from '../ui/form.tsx';
import { useMessages } from './messages.ts';

/** Takes any text, and suggests the specialties that the clinic has already. */
export function SpecialtyField({ defaultValue = '' }: { defaultValue?: string }) {
  const t = useMessages();
  const error = useFieldError('specialty');
  const [typed, setTyped] = useState(defaultValue);
  const known = bySpecialty(useWholeList('GET /doctors').data ?? []).flatMap(({ specialty }) => specialty ?? []);
  const suggestions = known.filter((name) => specialtyKey(name).includes(specialtyKey(typed)));
  return (
    <ComboBox
      className="field"
      name="specialty"
      allowsCustomValue
      items={suggestions.map((id) => ({ id }))}
      inputValue={typed}
      onInputChange={setTyped}
      validationBehavior="aria"
      isInvalid={error !== undefined}
    >
      <FieldLabel label={t.specialty} optional />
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

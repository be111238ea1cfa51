import { Tags } from 'lucide-react';
import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { SelectField } from '../../kit/ui/fields.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { useMessages as useVisitMessages } from '../visits/messages.ts';
import { isRemote } from '../visits/stage.ts';
import { useMessages } from './messages.ts';

export function useTypeDetails() {
  const { modes } = useVisitMessages();
  const format = useFormat();
  return (type: VisitType) => dotted(format.duration(type.minutes), isRemote(type) && modes[type.mode], type.price);
}

interface TypeSelectProps {
  types: VisitType[];
  value?: VisitType;
  onChange(id: string | undefined): void;
}

/** For those who work at the clinic. Where there are no types, there is no field. */
export function TypeSelect({ types, value, onChange }: TypeSelectProps) {
  const t = useMessages();
  const details = useTypeDetails();
  if (types.length === 0) return null;
  return (
    <SelectField label={t.type} value={value?.id ?? ''} onChange={({ target }) => onChange(target.value || undefined)}>
      <option value="">{t.ordinary}</option>
      {types.map((type) => (
        <option key={type.id} value={type.id}>
          {dotted(type.name, details(type))}
        </option>
      ))}
    </SelectField>
  );
}

export function TypesLink() {
  return (
    <ButtonLink to="/visit-types" icon={Tags}>
      {useMessages().types}
    </ButtonLink>
  );
}

import type { Doctor } from '../../../contract/clinic/doctors.ts';
import { specialtyKey } from '../../../contract/clinic/specialty.ts';
import { fullName } from '../../../contract/text.ts';
import { bySpecialty } from '../../domain/specialties.ts';
import { SelectField } from '../../kit/ui/fields.tsx';
import { useMessages } from './messages.ts';
import type { Choosing } from './wanted.ts';

interface WantedFieldProps {
  all: Doctor[];
  choosing: Choosing;
  autoFocus?: boolean;
}

export function WantedField({ all, choosing: [{ doctor, specialty }, change], autoFocus }: WantedFieldProps) {
  const t = useMessages();
  const groups = bySpecialty(all);
  const chosen = groups.find((group) => specialtyKey(group.specialty ?? '') === specialtyKey(specialty ?? ''));

  function choose(value: string) {
    const isDoctor = all.some(({ id }) => id === value);
    change(
      { doctor: isDoctor ? value : undefined, specialty: isDoctor ? undefined : value, day: undefined },
      { replace: true },
    );
  }

  return (
    <SelectField
      label={t.who}
      value={doctor ?? chosen?.specialty ?? ''}
      autoFocus={autoFocus}
      onChange={({ target }) => choose(target.value)}
    >
      <option value="">{t.anyDoctor}</option>
      {groups.map((group) => (
        <optgroup key={group.specialty} label={group.specialty ?? (groups.length > 1 ? t.otherDoctors : t.doctors)}>
          {group.specialty && <option value={group.specialty}>{t.anyIn(group.specialty)}</option>}
          {group.doctors.map((person) => (
            <option key={person.id} value={person.id}>
              {fullName(person)}
            </option>
          ))}
        </optgroup>
      ))}
    </SelectField>
  );
}

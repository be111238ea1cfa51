import type { Role } from '../../../contract/domain/roles.ts';
import { profileFields } from '../../domain/profile.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { TextField } from '../../kit/ui/fields.tsx';
import type { ProfileField } from '../../seam.ts';
import { SuggestingField } from './suggesting-field.tsx';

export const fieldsOfEveryone = profileFields.filter(({ role }) => !role);
export const fieldsOfRoles = (roles: Role[]) => profileFields.filter(({ role }) => role && roles.includes(role));

interface DomainFieldsProps {
  fields: ProfileField[];
  person: Partial<Record<ProfileField['name'], string>>;
}

export function DomainFields({ fields, person }: DomainFieldsProps) {
  const language = useLanguage();
  return fields.map(({ name, label, hint, inputMode, suggestions }) => {
    const field = { name, label: label[language], defaultValue: person[name] };
    return suggestions ? (
      <SuggestingField key={name} {...field} suggestions={suggestions} />
    ) : (
      <TextField key={name} {...field} hint={hint?.[language]} inputMode={inputMode} optional />
    );
  });
}

import type { Role } from '../../../contract/domain/roles.ts';
import { roleNames } from '../../../contract/roles.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { profileFields } from '../../domain/profile.ts';
import { invalidField } from '../../kit/api/api-error.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { parseDay, typedDay } from '../../kit/i18n/days.ts';
import { Choice, ChoiceGroup, TextField } from '../../kit/ui/fields.tsx';
import type { FormValues } from '../../kit/ui/form.tsx';
import { DomainFields, fieldsOfEveryone, fieldsOfRoles } from './domain-fields.tsx';
import { useMessages } from './messages.ts';

/** What the fields start with: a stored person, or what someone had typed. */
export type PersonDefaults = Partial<Pick<User, (typeof personFieldNames)[number]>>;

export const personFieldNames = [
  'firstName',
  'lastName',
  'birthDate',
  'phone',
  'email',
  'login',
  ...profileFields.map(({ name }) => name),
] as const;

export const personErrors = {
  login_taken: 'login',
  ...Object.fromEntries(profileFields.flatMap(({ name, error }) => (error ? [[error, name]] : []))),
};

/** The fields that are filled in. */
export function typedPerson(values: FormValues): PersonDefaults {
  return Object.fromEntries(personFieldNames.map((name) => [name, values.optional(name)]));
}

export function readPerson(values: FormValues): PersonDefaults {
  const typed = typedPerson(values);
  const birthDate = parseDay(typed.birthDate);
  if (typed.birthDate && !birthDate) throw invalidField('birthDate', 'invalid_date');
  return { ...typed, birthDate };
}

export function NameFields({ person }: { person: PersonDefaults }) {
  const t = useMessages();
  const birthDate = parseDay(person.birthDate);
  return (
    <>
      <div className="field-row">
        <TextField
          name="firstName"
          label={t.firstName}
          defaultValue={person.firstName}
          hint={t.oneNameHint}
          isRequired={false}
          autoFocus
        />
        <TextField name="lastName" label={t.lastName} defaultValue={person.lastName} isRequired={false} />
      </div>
      <div className="field-row">
        <DomainFields fields={fieldsOfEveryone} person={person} />
        <TextField
          name="birthDate"
          label={t.birthDate}
          defaultValue={birthDate ? typedDay(birthDate) : person.birthDate}
          hint={t.birthDateHint}
          optional
        />
      </div>
    </>
  );
}

export function ContactFields({ person, own }: { person: PersonDefaults; own?: boolean }) {
  const t = useMessages();
  return (
    <div className="field-row">
      <TextField
        name="phone"
        type="tel"
        label={t.phone}
        defaultValue={person.phone}
        autoComplete={own ? 'tel' : 'off'}
        optional
      />
      <TextField
        name="email"
        type="email"
        label={t.email}
        defaultValue={person.email}
        autoComplete={own ? 'email' : 'off'}
        optional
      />
    </div>
  );
}

/** What is asked only of those who hold these roles. */
export function RoleDetailFields({ roles, person }: { roles: Role[]; person: PersonDefaults }) {
  const fields = fieldsOfRoles(roles);
  return (
    fields.length > 0 && (
      <div className="field-row">
        <DomainFields fields={fields} person={person} />
      </div>
    )
  );
}

export function RoleFields({ roles, onChange }: { roles: Role[]; onChange(roles: Role[]): void }) {
  const t = useMessages();
  const common = useCommon();
  const toggle = (role: Role) => onChange(roleNames.filter((other) => roles.includes(other) !== (other === role)));
  return (
    <ChoiceGroup name="roles" label={t.roles}>
      {roleNames.map((role) => (
        <Choice key={role} name="roles" value={role} checked={roles.includes(role)} onChange={() => toggle(role)}>
          {common.roles[role]}
        </Choice>
      ))}
    </ChoiceGroup>
  );
}

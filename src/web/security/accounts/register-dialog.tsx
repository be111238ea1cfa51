import { useState } from 'react';
import type { Role } from '../../../contract/domain/roles.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { fullName } from '../../../contract/text.ts';
import { profileFields } from '../../domain/profile.ts';
import { api } from '../../kit/api/client.ts';
import { createUnsaved, useUnsaved } from '../../kit/api/unsaved.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { abandonForms } from '../../kit/ui/unsaved-forms.ts';
import { PasswordSlip, type Slip } from '../passwords/password-slip.tsx';
import { LanguageField, readLanguage } from './message-fields.tsx';
import { useMessages } from './messages.ts';
import {
  ContactFields,
  NameFields,
  type PersonDefaults,
  personErrors,
  RoleDetailFields,
  RoleFields,
  readPerson,
  typedPerson,
} from './person-fields.tsx';
import { usePersonSummary } from './person-summary.ts';

const unsaved = createUnsaved<PersonDefaults>();

interface RegisterDialogProps {
  title: string;
  initialRole?: Role;
  canChooseRoles?: boolean;
  /** With the new person, or with an existing one who turned out to be meant. */
  onClose(person?: User): void;
}

export function RegisterDialog({ title, initialRole, canChooseRoles, onClose }: RegisterDialogProps) {
  const t = useMessages();
  const common = useCommon();
  const summary = usePersonSummary();
  const [typed, setTyped] = useUnsaved(unsaved, 'person');
  const [defaults] = useState(typed ?? {});
  const [roles, setRoles] = useState(initialRole ? [initialRole] : []);
  const [lookalikes, setLookalikes] = useState<User[]>([]);
  const [slip, setSlip] = useState<Slip>();

  function close(person?: User) {
    abandonForms();
    onClose(person);
  }

  function edited(values: FormValues) {
    const person = typedPerson(values);
    setTyped(Object.values(person).some(Boolean) ? person : undefined);
    setLookalikes([]);
  }

  async function register(values: FormValues) {
    const { firstName = '', lastName = '', ...details } = readPerson(values);
    if (lookalikes.length === 0) {
      const identifiers = Object.fromEntries(
        profileFields.filter(({ identifies }) => identifies).map(({ name }) => [name, details[name]]),
      );
      const { items } = await api('POST /users/duplicates', {
        body: { firstName, lastName, birthDate: details.birthDate, ...identifiers },
        quiet: true,
      });
      if (items.length > 0) return setLookalikes(items);
    }
    const person = { firstName, lastName, roles, ...details, language: readLanguage(values) };
    setSlip(await api('POST /users', { body: { ...person, askBirthDate: details.email ? true : undefined } }));
    setTyped(undefined);
  }

  if (slip) return <PasswordSlip slip={slip} onClose={() => close(slip.user)} />;
  return (
    <Dialog title={title} onClose={() => close()}>
      <Form
        submit={lookalikes.length > 0 ? t.registerAnyway : t.register}
        onSubmit={register}
        onEdit={edited}
        unsaved={typed !== undefined}
        fieldOf={personErrors}
        actions={<Button onPress={() => close()}>{common.cancel}</Button>}
      >
        <NameFields person={defaults} />
        <ContactFields person={defaults} />
        <LanguageField />
        {canChooseRoles && <RoleFields roles={roles} onChange={setRoles} />}
        <RoleDetailFields roles={roles} person={defaults} />
        {canChooseRoles && (
          <TextField name="login" label={common.login} hint={t.loginHint} defaultValue={defaults.login} optional />
        )}
        {lookalikes.map((person) => (
          <Notice
            key={person.id}
            tone="warning"
            title={t.maybeRegistered(fullName(person))}
            action={
              <Button size="small" onPress={() => close(person)}>
                {t.openExisting}
              </Button>
            }
          >
            {summary(person)}
          </Notice>
        ))}
      </Form>
    </Dialog>
  );
}

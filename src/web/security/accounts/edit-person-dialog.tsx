import { useState } from 'react';
import type { User } from '../../../contract/security/accounts.ts';
import { api } from '../../kit/api/client.ts';
import { useSession } from '../../kit/api/session.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';
import {
  ContactFields,
  NameFields,
  personErrors,
  personFieldNames,
  RoleDetailFields,
  readPerson,
} from './person-fields.tsx';

export function EditPersonDialog({ onClose, ...props }: { user: User; onClose(): void }) {
  const t = useMessages();
  const common = useCommon();
  // A field that was left as it was shown must not undo a change made elsewhere since.
  const [user] = useState(props.user);
  const own = useSession().user.id === user.id;
  const canEditIdentity = user.actions.includes('editIdentity');

  // Only what changed is sent, since some fields need more rights or a recent sign-in.
  async function save(values: FormValues) {
    const typed = readPerson(values);
    const changed = personFieldNames.filter((name) => values.has(name) && typed[name] !== (user[name] || undefined));
    if (changed.length > 0) {
      const body = Object.fromEntries(changed.map((name) => [name, typed[name] ?? null]));
      await api('PATCH /users/:id', { params: { id: user.id }, body });
      notify(common.saved);
    }
    onClose();
  }

  return (
    <Dialog title={t.editDetails} onClose={onClose}>
      <Form
        submit={common.save}
        onSubmit={save}
        fieldOf={personErrors}
        actions={<Button onPress={onClose}>{common.cancel}</Button>}
      >
        {canEditIdentity && <NameFields person={user} />}
        <ContactFields person={user} own={own} />
        {canEditIdentity && <RoleDetailFields roles={user.roles} person={user} />}
        {canEditIdentity && <TextField name="login" label={common.login} defaultValue={user.login} />}
      </Form>
    </Dialog>
  );
}

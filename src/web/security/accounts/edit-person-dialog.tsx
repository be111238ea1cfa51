import { useState } from 'react';
import { memberRole } from '../../../contract/domain/roles.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { profileFields } from '../../domain/profile.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useSession } from '../../kit/api/session.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { typedDay } from '../../kit/i18n/days.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { ChannelFields, LanguageField, readChannels, readLanguage } from './message-fields.tsx';
import { useMessages } from './messages.ts';
import {
  ContactFields,
  NameFields,
  personErrors,
  personFieldNames,
  RoleDetailFields,
  readPerson,
} from './person-fields.tsx';

function ChangedMeanwhile({ before, now }: { before: User; now: User }) {
  const t = useMessages();
  const common = useCommon();
  const language = useLanguage();
  const { firstName, lastName, birthDate, phone, email } = t;
  const labels: Record<string, string> = { firstName, lastName, birthDate, phone, email, login: common.login };
  for (const { name, label } of profileFields) labels[name] = label[language];
  const shown = { ...now, birthDate: now.birthDate && typedDay(now.birthDate) };
  return (
    <Notice tone="warning" title={t.overtaken}>
      {personFieldNames
        .filter((name) => now[name] !== before[name])
        .map((name) => (
          <p key={name}>{`${labels[name]}: ${shown[name] || t.emptyNow}`}</p>
        ))}
    </Notice>
  );
}

export function EditPersonDialog({ onClose, ...props }: { user: User; onClose(): void }) {
  const t = useMessages();
  const common = useCommon();
  // A field that was left as it was shown must not undo a change made elsewhere since.
  const [user] = useState(props.user);
  // The account as it was when a save was last refused, which the person has then been shown.
  const [overtakenBy, setOvertakenBy] = useState<User>();
  const own = useSession().user.id === user.id;
  const isMember = user.roles.includes(memberRole);
  const canEditIdentity = user.actions.includes('editIdentity');

  // Only what changed is sent, since some fields need more rights or a recent sign-in.
  async function save(values: FormValues) {
    const typed = readPerson(values);
    const changed = personFieldNames.filter((name) => values.has(name) && typed[name] !== (user[name] || undefined));
    const [language, channels] = [readLanguage(values), isMember ? readChannels(values, user) : user.channels];
    const choices = {
      ...(language !== user.language && { language }),
      ...(String(channels) !== String(user.channels) && { channels }),
    };
    if (changed.length > 0 || Object.keys(choices).length > 0) {
      const body = Object.fromEntries(changed.map((name) => [name, typed[name] ?? null]));
      const expected = Object.fromEntries(changed.map((name) => [name, (overtakenBy ?? user)[name] ?? null]));
      const params = { id: user.id };
      // An address that was typed for someone else may be mistyped.
      const askBirthDate = body.email && user.actions.includes('editIdentity') ? true : undefined;
      try {
        await api('PATCH /users/:id', { params, body: { ...body, ...choices, askBirthDate, expected } });
      } catch (error) {
        if (!failedWith(error, 'changed_meanwhile')) throw error;
        return setOvertakenBy(await api('GET /users/:id', { params }));
      }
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
        <div className="field-row">
          <LanguageField user={user} />
          {isMember && <ChannelFields user={user} />}
        </div>
        {canEditIdentity && <RoleDetailFields roles={user.roles} person={user} />}
        {canEditIdentity && <TextField name="login" label={common.login} defaultValue={user.login} />}
        {overtakenBy && <ChangedMeanwhile before={user} now={overtakenBy} />}
      </Form>
    </Dialog>
  );
}

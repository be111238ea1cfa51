import { api } from '../../kit/api/client.ts';
import { useSession } from '../../kit/api/session.ts';
import { PasswordField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';
import { NewPasswordField, newPasswordErrors } from './new-password-field.tsx';

export function ChangePasswordForm({ onChanged }: { onChanged?(): void }) {
  const t = useMessages();
  const { user, mustChangePassword } = useSession();

  async function change({ text }: FormValues) {
    await api('PUT /me/password', {
      body: { currentPassword: text('currentPassword'), newPassword: text('newPassword') },
    });
    notify(t.changed);
    onChanged?.();
  }

  return (
    <Form
      unsaved={false}
      submit={t.save}
      onSubmit={change}
      fieldOf={{ ...newPasswordErrors, wrong_password: 'currentPassword' }}
    >
      {/* Tells a password manager which entry to update. */}
      <input hidden readOnly autoComplete="username" value={user.login} />
      <PasswordField name="currentPassword" label={mustChangePassword ? t.initialPassword : t.currentPassword} />
      <NewPasswordField />
    </Form>
  );
}

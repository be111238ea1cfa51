import { api } from '../../kit/api/client.ts';
import { useSession } from '../../kit/api/session.ts';
import { PasswordField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { initialPassword } from '../sign-in/initial-password.ts';
import { useMessages } from './messages.ts';
import { NewPasswordField, newPasswordErrors } from './new-password-field.tsx';

export function ChangePasswordForm({ onChanged }: { onChanged?(): void }) {
  const t = useMessages();
  const { user, mustChangePassword } = useSession();
  const known = initialPassword.useValue();

  async function change({ text }: FormValues) {
    await api('PUT /me/password', {
      body: { currentPassword: known ?? text('currentPassword'), newPassword: text('newPassword') },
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
      {!known && (
        <PasswordField name="currentPassword" label={mustChangePassword ? t.initialPassword : t.currentPassword} />
      )}
      <NewPasswordField />
    </Form>
  );
}

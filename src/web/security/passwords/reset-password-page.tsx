import { Link, useLocation, useNavigate } from '@tanstack/react-router';
import { useState } from 'react';
import { plainApi } from '../../kit/api/http.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { PublicLayout } from '../shell/public-layout.tsx';
import { useMessages } from './messages.ts';
import { NewPasswordField, newPasswordErrors } from './new-password-field.tsx';

/** The token comes in the fragment, which reaches no server's log. */
export default function ResetPasswordPage() {
  const t = useMessages();
  const navigate = useNavigate();
  const token = useLocation().hash;
  const [login, setLogin] = useState<string>();

  async function redeem(values: FormValues) {
    const account = await plainApi('POST /password-links/redeem', {
      body: { token, newPassword: values.text('newPassword') },
    });
    setLogin(account.login);
    await navigate({ to: '/reset-password', replace: true });
  }

  if (login) {
    return (
      <PublicLayout title={t.setTitle} lead={t.setLead(login)}>
        <ButtonLink to="/" variant="primary" size="large">
          {t.toSignIn}
        </ButtonLink>
      </PublicLayout>
    );
  }

  return (
    <PublicLayout title={t.chooseTitle} lead={token ? t.resetLead : t.linkIncomplete}>
      {token && (
        <Form submit={t.save} onSubmit={redeem} fieldOf={newPasswordErrors}>
          <NewPasswordField />
        </Form>
      )}
      <Link to="/forgot-password">{t.newLink}</Link>
    </PublicLayout>
  );
}

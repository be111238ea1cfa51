import { Link, useLocation, useNavigate } from '@tanstack/react-router';
import { useState } from 'react';
import { failedWith } from '../../kit/api/api-error.ts';
import { plainApi } from '../../kit/api/http.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { DateField } from '../../kit/ui/date-fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { PublicLayout } from '../shell/public-layout.tsx';
import { useMessages } from './messages.ts';
import { NewPasswordField, newPasswordErrors } from './new-password-field.tsx';

/** The token comes in the fragment, which reaches no server's log. */
export default function ResetPasswordPage() {
  const t = useMessages();
  const navigate = useNavigate();
  const token = useLocation().hash;
  const [login, setLogin] = useState<string>();
  const [asksBirthDate, setAsksBirthDate] = useState(false);

  async function redeem(values: FormValues) {
    const body = { token, newPassword: values.text('newPassword'), birthDate: values.optional('birthDate') };
    try {
      setLogin((await plainApi('POST /password-links/redeem', { body })).login);
    } catch (error) {
      if (asksBirthDate || !failedWith(error, 'birth_date_needed')) throw error;
      return setAsksBirthDate(true);
    }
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
        <Form submit={t.save} onSubmit={redeem} fieldOf={{ ...newPasswordErrors, birth_date_needed: 'birthDate' }}>
          <NewPasswordField />
          {asksBirthDate && (
            <>
              <Notice tone="warning">{t.birthDateLead}</Notice>
              <DateField name="birthDate" label={t.birthDate} autoFocus />
            </>
          )}
        </Form>
      )}
      <Link to="/forgot-password">{t.newLink}</Link>
    </PublicLayout>
  );
}

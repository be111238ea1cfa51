import { Link } from '@tanstack/react-router';
import { useState } from 'react';
import { plainApi } from '../api/http.ts';
import { PublicLayout } from '../shell/public-layout.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, type FormValues } from '../ui/form.tsx';
import { useMessages } from './messages.ts';

export default function ForgotPasswordPage() {
  const t = useMessages();
  const [sent, setSent] = useState(false);

  async function askForLink(values: FormValues) {
    await plainApi('POST /password-links', { body: { login: values.text('login') } });
    setSent(true);
  }

  return (
    <PublicLayout title={sent ? t.sentTitle : t.forgotTitle} lead={sent ? t.sentLead : t.forgotLead}>
      {!sent && (
        <Form submit={t.sendLink} onSubmit={askForLink}>
          <TextField name="login" label={t.loginOrEmail} autoComplete="username" autoCapitalize="none" />
        </Form>
      )}
      <p className="small muted">{t.askReception}</p>
      <Link to="/">{t.backToSignIn}</Link>
    </PublicLayout>
  );
}

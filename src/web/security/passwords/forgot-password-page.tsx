import { Link } from '@tanstack/react-router';
import { useState } from 'react';
import { plainApi } from '../../kit/api/http.ts';
import { useDomainWords } from '../../kit/i18n/common.ts';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { PublicLayout } from '../shell/public-layout.tsx';
import { useMessages } from './messages.ts';

export default function ForgotPasswordPage() {
  const t = useMessages();
  const words = useDomainWords();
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
      <p className="small muted">{words.noEmail}</p>
      <Link to="/">{t.backToSignIn}</Link>
    </PublicLayout>
  );
}

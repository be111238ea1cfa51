import { useLocation } from '@tanstack/react-router';
import { useState } from 'react';
import { plainApi } from '../../kit/api/http.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { PublicLayout } from '../shell/public-layout.tsx';
import { useMessages } from './messages.ts';

/** It takes a click, as mail filters open links by themselves. */
export default function ConfirmEmailPage() {
  const t = useMessages();
  const token: string = useLocation().hash;
  const [confirmed, setConfirmed] = useState<string>();
  const confirm = () => plainApi('POST /email-links/redeem', { body: { token } }).then(() => setConfirmed(token));
  return confirmed === token ? (
    <PublicLayout title={t.confirmedTitle} lead={t.confirmedLead}>
      <ButtonLink to="/">{t.toStart}</ButtonLink>
    </PublicLayout>
  ) : (
    <PublicLayout title={t.confirmTitle} lead={t.confirmLead}>
      <Form submit={t.confirm} onSubmit={confirm} />
    </PublicLayout>
  );
}

import { useNavigate } from '@tanstack/react-router';
import type { User } from '../../../contract/security/accounts.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export default function EraseCard({ user }: { user: User }) {
  const t = useMessages();
  const navigate = useNavigate();
  if (String(user.roles) !== 'patient' || user.mergedInto) return null;

  async function erase() {
    await api('DELETE /users/:id', { params: { id: user.id } });
    await navigate({ to: '/accounts', replace: true });
    notify(t.erased);
  }

  const button = (
    <ConfirmButton size="small" question={t.question(fullName(user))} onConfirm={erase}>
      {t.erase}
    </ConfirmButton>
  );
  return <Card title={t.erasing} lead={t.eraseLead} actions={button} />;
}

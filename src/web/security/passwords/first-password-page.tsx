import { useSession } from '../../kit/api/session.ts';
import { PublicLayout } from '../shell/public-layout.tsx';
import { SignOutButton } from '../shell/sign-out-button.tsx';
import { ChangePasswordForm } from './change-password-form.tsx';
import { useMessages } from './messages.ts';

export default function FirstPasswordPage() {
  const t = useMessages();
  return (
    <PublicLayout title={t.chooseTitle} lead={t.firstLead(useSession().user.login)} corner={<SignOutButton />}>
      <ChangePasswordForm />
    </PublicLayout>
  );
}

import type { User } from '../../../contract/security/accounts.ts';
import { api } from '../../kit/api/client.ts';
import { useSession } from '../../kit/api/session.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Badge } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export const sendEmailLink = ({ id }: User) => api('POST /users/:id/email-link', { params: { id } });

/** An address, with what is known of whether it works. */
export function Contact({ user, field }: { user: User; field: 'email' | 'phone' }) {
  const t = useMessages();
  const own = useSession().user.id === user.id;
  const unverified = field === 'email' && !user.emailVerified;
  return (
    <span className="cluster">
      {user[field]}
      {user.contactProblems.includes(field) ? (
        <Badge tone="danger">{t.undelivered}</Badge>
      ) : (
        unverified && <Badge>{t.unverified}</Badge>
      )}
      {own && unverified && (
        <Button size="small" onPress={() => sendEmailLink(user).then(() => notify(t.verifyEmail.outcome))}>
          {t.verifyEmail.confirm}
        </Button>
      )}
    </span>
  );
}

import { useSession } from '../../kit/api/session.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';

export function DisplacedNotice({ count }: { count: number }) {
  const t = useMessages();
  const atDesk = useSession().role === 'staff';
  if (count === 0) return null;
  const link = (
    <ButtonLink to="/rebookings" size="small">
      {t.toRebookings}
    </ButtonLink>
  );
  return (
    <Notice tone="warning" action={atDesk && link}>
      {t.displaced(count)} {!atDesk && t.receptionHasList}
    </Notice>
  );
}

import { useApi } from '../../kit/api/queries.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { MenuCount } from '../../kit/ui/menu-count.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';

const useRebookingCount = () => useApi('GET /rebookings/count', { background: true }, { pollSeconds: 15 }).data?.count;

export default function RebookingCount() {
  return <MenuCount count={useRebookingCount()} label={useMessages().toRebook} />;
}

export function RebookingNotice() {
  const t = useMessages();
  const count = useRebookingCount();
  if (!count) return null;
  const link = (
    <ButtonLink to="/rebookings" size="small">
      {t.openRebookings}
    </ButtonLink>
  );
  return <Notice tone="warning" title={t.toRebook(count)} action={link} />;
}

import { useApi } from '../../kit/api/queries.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';

export function UndeliveredNotice() {
  const t = useMessages();
  const count = useApi('GET /contact-problems/count', { background: true }, { pollSeconds: 30 }).data?.count;
  if (!count) return null;
  const link = (
    <ButtonLink to="/undelivered" size="small">
      {t.seeWho}
    </ButtonLink>
  );
  return <Notice tone="warning" title={t.unreached(count)} action={link} />;
}

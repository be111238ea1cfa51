import { useEffect } from 'react';
import { queryClient, useApi } from '../../kit/api/queries.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { MenuCount } from '../../kit/ui/menu-count.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { useMessages } from './desk-messages.ts';

const counting = ['GET /requests/count', { background: true }] as const;

const useRequestCount = () => useApi(...counting, { pollSeconds: 30 }).data?.count;

/** The count is polled by itself, and would lag behind a list that has just loaded. */
export function useCountOf(requests: unknown[] | undefined) {
  useEffect(() => {
    if (requests) queryClient.setQueryData(counting, { count: requests.length });
  }, [requests]);
}

export default function RequestCount() {
  return <MenuCount count={useRequestCount()} label={useMessages().waiting} />;
}

/** It shows with public booking off too, as requests may be left from when it was on. */
export function RequestsNotice() {
  const t = useMessages();
  const count = useRequestCount();
  if (!count) return null;
  const link = (
    <ButtonLink to="/requests" size="small">
      {t.answer}
    </ButtonLink>
  );
  return <Notice tone="accent" title={t.waiting(count)} action={link} />;
}

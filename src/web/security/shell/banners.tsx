import { useSyncExternalStore } from 'react';
import { lastRequestFailed } from '../../kit/api/http.ts';
import { site } from '../../kit/api/site.ts';
import { useDomainWords } from '../../kit/i18n/common.ts';
import { Notice } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';

function watchConnection(changed: () => void) {
  const watching = new AbortController();
  for (const event of ['online', 'offline']) addEventListener(event, changed, { signal: watching.signal });
  return () => watching.abort();
}

export function OfflineBanner() {
  const t = useMessages();
  const online = useSyncExternalStore(watchConnection, () => navigator.onLine);
  // Some browsers say that they are offline while their requests work, as behind a VPN.
  const failing = lastRequestFailed.useValue();
  return !online && failing && <Notice tone="warning">{t.offline}</Notice>;
}

export function DemoNote() {
  const words = useDomainWords();
  const t = useMessages();
  return (
    site().demo && (
      <p className="small muted">
        {words.demo}{' '}
        <a href="/demo-messages" target="_blank" rel="noopener">
          {t.demoMessages}
        </a>
      </p>
    )
  );
}

import { Copy } from 'lucide-react';
import { useState } from 'react';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export function FeedCard() {
  const t = useMessages();
  const format = useFormat();
  const query = useApi('GET /me/calendar-feed');
  const [url, setUrl] = useState<string>();
  const create = async () => setUrl((await api('POST /me/calendar-feed')).url);
  const revoke = () => api('DELETE /me/calendar-feed').then(() => notify(t.revoked));
  const copyButton = url && (
    <Button size="small" icon={Copy} onPress={() => navigator.clipboard.writeText(url).then(() => notify(t.copied))}>
      {t.copy}
    </Button>
  );

  return (
    <Card title={t.title} lead={t.lead}>
      <Loaded query={query}>
        {({ createdAt }) => (
          <>
            {createdAt && url && (
              <Notice tone="accent" title={t.shownOnce} action={copyButton}>
                <code>{url}</code>
              </Notice>
            )}
            <div className="cluster">
              {createdAt ? (
                <>
                  <ConfirmButton question={t.revoke} onConfirm={revoke}>
                    {t.revoke.confirm}
                  </ConfirmButton>
                  <span className="small muted">{t.since(format.moment(createdAt))}</span>
                </>
              ) : (
                <Button onPress={create}>{t.create}</Button>
              )}
            </div>
          </>
        )}
      </Loaded>
    </Card>
  );
}

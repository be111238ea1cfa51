import { useEffect, useState } from 'react';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { forgetTrip, goToProvider, readTrip } from '../sign-in/provider.ts';
import { useMessages } from './messages.ts';

/** Finishes a linking from which this tab has just come back. Returns why it failed, if it did. */
function useReturnFromProvider(done: string) {
  const [failure, setFailure] = useState<unknown>();
  useEffect(() => {
    const { query, secret = '' } = readTrip() ?? {};
    if (query === undefined) return;
    forgetTrip();
    api('PUT /me/sso-link', { body: { query, secret } }).then(() => notify(done), setFailure);
  }, [done]);
  return failure;
}

export function LinkCard() {
  const t = useMessages();
  const format = useFormat();
  const { explain } = useProblems();
  const link = useApi('GET /me/sso-link');
  const failure = useReturnFromProvider(t.linked);
  const unlink = () => api('DELETE /me/sso-link').then(() => notify(t.unlinked));
  return (
    <Card title={t.title} lead={t.lead}>
      {failure !== undefined && <Notice tone="danger">{explain(failure)}</Notice>}
      <Loaded query={link}>
        {({ linkedAt }) => (
          <div className="cluster">
            {linkedAt ? (
              <>
                <span>{t.since(format.moment(linkedAt))}</span>
                <ConfirmButton size="small" question={t.unlink} onConfirm={unlink}>
                  {t.unlink.confirm}
                </ConfirmButton>
              </>
            ) : (
              <Button onPress={() => goToProvider('link')}>{t.link}</Button>
            )}
          </div>
        )}
      </Loaded>
    </Card>
  );
}

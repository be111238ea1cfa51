import { useEffect } from 'react';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { forgetTrip, goToProvider, readTrip } from '../sign-in/provider.ts';
import { useMessages } from './messages.ts';

/** Finishes a linking from which this tab has just come back. */
function useReturnFromProvider(done: string) {
  const { explain } = useProblems();
  useEffect(() => {
    const { query, secret = '' } = readTrip() ?? {};
    if (query === undefined) return;
    forgetTrip();
    api('PUT /me/sso-link', { body: { query, secret } }).then(
      () => notify(done),
      (error) => notify(explain(error), 'danger'),
    );
  }, [done, explain]);
}

export function LinkCard() {
  const t = useMessages();
  const format = useFormat();
  const link = useApi('GET /me/sso-link');
  useReturnFromProvider(t.linked);
  const unlink = () => api('DELETE /me/sso-link').then(() => notify(t.unlinked));
  return (
    <Card title={t.title} lead={t.lead}>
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

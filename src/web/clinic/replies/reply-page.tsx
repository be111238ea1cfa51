import { useLocation } from '@tanstack/react-router';
import { Check } from 'lucide-react';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { withPublicData } from '../../security/shell/public-data.tsx';
import { PublicLayout } from '../../security/shell/public-layout.tsx';
import { useMessages } from './messages.ts';

/** Opening it changes nothing, and cancelling takes two clicks, as scanners open links and some press a button. */
export default withPublicData(function ReplyPage() {
  const t = useMessages();
  const format = useFormat();
  const body = { token: useLocation().hash.slice(0, 100) };
  const query = useApi('POST /public/replies/read', { body });
  if (failedWith(query.error, 'link_invalid')) return <PublicLayout title={t.invalid} lead={t.invalidLead} />;
  return (
    <PublicLayout title={t.titles[query.data?.state ?? 'open']}>
      <Loaded query={query}>
        {({ start, state, mayCancel }) => (
          <>
            <h2>{format.fullMoment(start)}</h2>
            <div className="form-actions">
              {state === 'open' && (
                <Button variant="primary" icon={Check} onPress={() => api('POST /public/replies/confirm', { body })}>
                  {t.confirm}
                </Button>
              )}
              {mayCancel && (
                <ConfirmButton
                  question={t.cancelQuestion(format.fullMoment(start))}
                  onConfirm={() => api('POST /public/replies/cancel', { body })}
                >
                  {t.cancel}
                </ConfirmButton>
              )}
            </div>
            {!mayCancel && <p className="muted">{state === 'cancelled' ? t.thanks : t.tooLate}</p>}
          </>
        )}
      </Loaded>
    </PublicLayout>
  );
});

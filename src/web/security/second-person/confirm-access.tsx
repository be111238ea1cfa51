import type { PendingAccess } from '../../../contract/security/second-person.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export const isActionable = ({ actions, initialPasswordUnused }: PendingAccess) =>
  actions.includes('confirm') && !initialPasswordUnused;

/** Says what was handed out and what to ask, so that one click is an informed one. */
export function ConfirmAccess({ pending }: { pending: PendingAccess }) {
  const t = useMessages();
  const format = useFormat();
  const { user, email, steps, version, hasOwnPassword, initialPasswordUnused, actions } = pending;
  const mayConfirm = actions.includes('confirm');

  async function confirm() {
    await api('POST /users/:id/confirm-access', { params: { id: user.id }, body: { expectedVersion: version } });
    notify(t.confirmed);
  }

  if (initialPasswordUnused) return <p className="small muted">{t.passwordFirst}</p>;
  return (
    <Notice tone="accent" title={t.title(fullName(user))}>
      {steps.map(({ way, at, by }) => (
        <p key={way + at} className="small">
          {t.ways[way]}: {fullName(by)}, {format.nearMoment(at)}
        </p>
      ))}
      {!mayConfirm && <p>{t.someoneElse}</p>}
      {mayConfirm && (
        <>
          <p>{t.ask([...(hasOwnPassword ? [t.askPassword] : []), ...(email ? [t.askEmail(email)] : [])])}</p>
          <div className="cluster">
            <Button size="small" onPress={confirm}>
              {t.confirm}
            </Button>
            <span className="small muted">{t.ifNot}</span>
          </div>
        </>
      )}
    </Notice>
  );
}

/** Draw it only for an account whose `confirmationPending` is set. */
export function ConfirmAccessOf({ id, onlyIfActionable }: { id: string; onlyIfActionable?: boolean }) {
  const { pending } = useApi('GET /users/:id/pending-access', { params: { id } }).data ?? {};
  if (onlyIfActionable && !(pending && isActionable(pending))) return null;
  return pending && <ConfirmAccess pending={pending} />;
}

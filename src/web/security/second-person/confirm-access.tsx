import type { PendingAccess } from '../../../contract/security/second-person.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

/** A proxy waits whether or not the owner ever signs in. */
const isEarly = ({ initialPasswordUnused, steps }: PendingAccess) =>
  initialPasswordUnused && !steps.some(({ to }) => to);

export const isActionable = (pending: PendingAccess) => pending.actions.includes('confirm') && !isEarly(pending);

/** Says what was handed out and what to ask, so that one click is an informed one. */
export function ConfirmAccess({ pending }: { pending: PendingAccess }) {
  const t = useMessages();
  const format = useFormat();
  const { user, email, steps, version, hasOwnPassword, actions } = pending;
  const proxies = [...new Set(steps.flatMap(({ to }) => (to ? fullName(to) : [])))].join(', ');
  const questions = [...(hasOwnPassword ? [t.askPassword] : []), ...(email ? [t.askEmail(email)] : [])];
  const mayConfirm = actions.includes('confirm');

  async function confirm() {
    await api('POST /users/:id/confirm-access', { params: { id: user.id }, body: { expectedVersion: version } });
    notify(t.confirmed);
  }

  if (isEarly(pending)) return <p className="small muted">{t.passwordFirst}</p>;
  return (
    <Notice tone="accent" title={t.title(fullName(user))}>
      {steps.map(({ way, at, by, to }) => (
        <p key={way + at + to?.id} className="small">
          {t.ways[way]}
          {to && ` (${fullName(to)})`}: {fullName(by)}, {format.nearMoment(at)}
        </p>
      ))}
      {!mayConfirm && <p>{t.someoneElse}</p>}
      {mayConfirm && (
        <>
          {proxies && <p>{t.checkProxy(proxies)}</p>}
          {steps.some(({ way }) => way === 'merge') && <p>{t.checkMerge}</p>}
          {(!proxies || questions.length > 0) && <p>{t.ask(questions)}</p>}
          <div className="cluster">
            <Button size="small" onPress={confirm}>
              {proxies ? t.confirmChecked : t.confirm}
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

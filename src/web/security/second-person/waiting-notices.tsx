import { useEffect } from 'react';
import { memberRole } from '../../../contract/domain/roles.ts';
import { fullName } from '../../../contract/text.ts';
import { announceChange } from '../../kit/api/changes.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { resumeSession } from '../../kit/api/sign-in.ts';
import { site } from '../../kit/api/site.ts';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { ConfirmAccess, isActionable } from './confirm-access.tsx';
import { useMessages } from './messages.ts';
import './second-person.css';

const pollSeconds = 20;

function OwnWait() {
  const t = useMessages();
  const { role } = useSession();
  useEffect(() => {
    const timer = setInterval(() => document.hidden || resumeSession().catch(() => {}), pollSeconds * 1000);
    return () => {
      clearInterval(timer);
      // What was refused can be shown now.
      void announceChange();
    };
  }, []);
  return (
    <div className="waiting-notices">
      <Notice tone="accent" title={t.ownTitle}>
        {role === memberRole ? t.ownAsMember(site().phone) : t.ownAsEmployee}
      </Notice>
    </div>
  );
}

function Colleagues() {
  const t = useMessages();
  const { role } = useSession();
  const waiting = useApi('GET /pending-access', { background: true }, { pollSeconds: 60 }).data?.items ?? [];
  // An administrator also sees those for whom somebody else has to be found.
  const ready = waiting.filter((it) => isActionable(it) || (role === 'admin' && !it.initialPasswordUnused));
  if (ready.length === 0) return null;
  const dialog = (close: () => void) => (
    <Dialog title={t.dialogTitle} onClose={close}>
      {ready.map((pending) => (
        <ConfirmAccess key={pending.user.id} pending={pending} />
      ))}
    </Dialog>
  );
  const review = (
    <DialogButton size="small" dialog={dialog}>
      {t.review}
    </DialogButton>
  );
  return (
    <div className="waiting-notices no-print">
      <Notice tone="accent" action={review}>
        {t.colleaguesWait(ready.map(({ user }) => fullName(user)).join(', '))}
      </Notice>
    </div>
  );
}

/** Stands above every screen, where the second-person rule is on. */
export default function WaitingNotices() {
  const { user, role } = useSession();
  if (user.confirmationPending) return <OwnWait />;
  return role !== memberRole && <Colleagues />;
}

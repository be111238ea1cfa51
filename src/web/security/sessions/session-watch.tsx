import { useEffect, useEffectEvent, useState } from 'react';
import { now } from '../../kit/api/clock.ts';
import { screenLocked } from '../../kit/api/screen-lock.ts';
import { currentSignInId, sessionState, useSession } from '../../kit/api/session.ts';
import { keepSessionAlive, resumeSession, signOut } from '../../kit/api/sign-in.ts';
import { abandonSession } from '../../kit/api/token.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { useNow } from '../../kit/ui/timing.ts';
import { hasUnsavedWork } from '../shell/unsaved-guard.tsx';
import { useMessages } from './messages.ts';

const longestWarning = 90_000;
const reportActivityEvery = 60_000;
const lastCheckTimeout = 3000;

function timeLeft() {
  const state = sessionState.get();
  if (state.status !== 'signedIn') return 0;
  return Math.min(Date.parse(state.session.idleAt), Date.parse(state.session.endsAt)) - now();
}

/** Typing and clicking send no request by themselves, so a refresh tells the server of them now and then. */
function useActivityReports(paused: boolean) {
  useEffect(() => {
    if (paused) return;
    let reportedAt = Date.now();
    function report() {
      if (Date.now() - reportedAt < Math.min(reportActivityEvery, timeLeft() / 4)) return;
      reportedAt = Date.now();
      keepSessionAlive().catch(() => {});
    }
    const listening = new AbortController();
    for (const event of ['pointerdown', 'keydown', 'input', 'wheel']) {
      addEventListener(event, report, { capture: true, passive: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, [paused]);
}

/** Warns before the session ends, and hides the data when it does, even if the server is out of reach. */
export function SessionWatch() {
  const t = useMessages();
  const common = useCommon();
  const { idleAt, endsAt } = useSession();
  const [verifiedAt, setVerifiedAt] = useState<string>();
  const [acknowledged, setAcknowledged] = useState(false);
  useNow(1);

  const left = timeLeft();
  // Where the idle limit is very short, the warning must not cover the whole of it.
  const [warningLead] = useState(Math.min(longestWarning, (Date.parse(idleAt) - now()) / 2));
  const phase = left <= 0 ? 'over' : left <= warningLead ? 'ending' : 'running';
  const canExtend = Date.parse(endsAt) - now() > warningLead;
  const locked = screenLocked.useValue();
  const warning = !locked && phase === 'ending' && verifiedAt === idleAt && (canExtend || !acknowledged);
  useActivityReports(warning || locked);

  // Requests from this tab or another may have moved the end since it was last read.
  const verify = useEffectEvent(async () => {
    const signInId = currentSignInId();
    await Promise.race([
      resumeSession().catch(() => {}),
      new Promise((resolve) => setTimeout(resolve, lastCheckTimeout)),
    ]);
    const state = sessionState.get();
    if (state.status !== 'signedIn' || state.signInId !== signInId) return;
    if (timeLeft() <= 0) await abandonSession(signInId);
    else setVerifiedAt(state.session.idleAt);
  });

  useEffect(() => {
    if (phase !== 'running') void verify();
  }, [phase]);

  if (!warning) return null;
  const carryOn = async () => (canExtend ? keepSessionAlive() : setAcknowledged(true));
  return (
    <Dialog
      title={canExtend ? t.stillThere : t.endingSoon}
      role="alertdialog"
      onClose={() => carryOn().catch(() => {})}
    >
      <Form
        submit={canExtend ? t.stay : t.understood}
        submitLook={{ autoFocus: true }}
        onSubmit={carryOn}
        actions={<Button onPress={signOut}>{common.signOut}</Button>}
      >
        <p className="muted">{(canExtend ? t.idleWarning : t.limitWarning)(Math.ceil(left / 1000))}</p>
        {hasUnsavedWork() && <strong>{t.unsavedWork}</strong>}
      </Form>
    </Dialog>
  );
}

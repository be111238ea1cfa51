import { LockKeyhole } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Dialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { fullName } from '../../../contract/text.ts';
import { screenLocked } from '../../kit/api/screen-lock.ts';
import { useSession } from '../../kit/api/session.ts';
import { signOut } from '../../kit/api/sign-in.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button } from '../../kit/ui/button.tsx';
import { PasswordField } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { IconTile, Notice } from '../../kit/ui/notice.tsx';
import { lockKey, lockScreen, unlockScreen } from '../shell/lock.ts';
import { hasUnsavedWork } from '../shell/unsaved-guard.tsx';
import { assertPasskey } from '../sign-in/passkey.ts';
import { useMessages } from './messages.ts';
import { PasskeyButton } from './passkey-button.tsx';
import './lock-screen.css';

function Locked() {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const { explain } = useProblems();
  const { user, idleAt, endsAt } = useSession();
  // Toasts are hidden with the rest.
  const [failure, setFailure] = useState<unknown>();
  const [password, setPassword] = useState('');
  // A near miss must not stay for the next person to reveal.
  const withPassword = () => unlockScreen({ password }).finally(() => setPassword(''));
  const withPasskey = () =>
    assertPasskey()
      .then((passkey) => unlockScreen({ passkey }))
      .catch(setFailure);
  return (
    <ModalOverlay className="lock-screen" isOpen isKeyboardDismissDisabled data-react-aria-top-layer>
      <Modal className="modal">
        <Dialog className="dialog">
          <IconTile icon={LockKeyhole} />
          <Heading slot="title">{t.locked}</Heading>
          <p className="muted">
            {t.lockedBy(fullName(user), format.time(Date.parse(idleAt) < Date.parse(endsAt) ? idleAt : endsAt))}
          </p>
          <Form
            unsaved={false}
            submit={t.unlock}
            onSubmit={withPassword}
            fieldOf={{ wrong_password: 'password' }}
            actions={<PasskeyButton onPress={withPasskey} />}
          >
            <input hidden readOnly autoComplete="username" value={user.login} />
            <PasswordField name="password" label={common.password} value={password} onChange={setPassword} autoFocus />
          </Form>
          {failure !== undefined && <Notice tone="danger">{explain(failure)}</Notice>}
          <div className="lock-leave">
            <Button variant="quiet" onPress={signOut}>
              {t.someoneElse}
            </Button>
            {hasUnsavedWork() && <p className="small muted">{t.signingOutLosesWork}</p>}
          </div>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}

/** The page stays as it is underneath, so that nothing typed is lost. The key works in a dialog too. */
export function LockScreen() {
  useEffect(() => {
    const listening = new AbortController();
    function onKeyDown(event: KeyboardEvent) {
      if (event.key !== lockKey) return;
      event.preventDefault();
      if (!screenLocked.get()) lockScreen();
    }
    addEventListener('keydown', onKeyDown, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
  return screenLocked.useValue() && <Locked />;
}

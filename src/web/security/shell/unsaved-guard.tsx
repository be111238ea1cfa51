import { useBlocker } from '@tanstack/react-router';
import { useEffect } from 'react';
import { signOut } from '../../kit/api/sign-in.ts';
import { holdsUnsaved } from '../../kit/api/unsaved.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { askToDiscard, discardCheck, mayDiscard, unsavedForms } from '../../kit/ui/unsaved-forms.ts';
import { useMessages } from './messages.ts';

const formsAreUnsaved = () => unsavedForms.size > 0;
const mustStay = async () => !(await mayDiscard());

export const hasUnsavedWork = () => formsAreUnsaved() || holdsUnsaved();

export async function signOutUnlessUnsaved() {
  if (!hasUnsavedWork() || (await askToDiscard())) await signOut();
}

/** Asks before a link, Back, a reload or a closing dialog takes a form's typing with it. */
export function UnsavedGuard() {
  const t = useMessages();
  const check = discardCheck.useValue();
  useBlocker({ shouldBlockFn: mustStay, enableBeforeUnload: formsAreUnsaved });
  useEffect(() => () => discardCheck.get()?.finish(false), []);
  if (!check) return null;
  const { question = t.unsaved } = check;
  return (
    <Dialog title={question.title} role="alertdialog" onClose={() => check.finish(false)}>
      <p className="muted">{question.text}</p>
      <div className="form-actions">
        <Button variant="primary" autoFocus onPress={() => check.finish(false)}>
          {question.stay}
        </Button>
        <Button onPress={() => check.finish(true)}>{question.discard}</Button>
      </div>
    </Dialog>
  );
}

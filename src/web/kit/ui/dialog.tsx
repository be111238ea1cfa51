import { X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { failedWith } from '../api/api-error.ts';
import { useCommon } from '../i18n/common.ts';
import { useProblems } from '../i18n/problems.ts';
import { Button, type ButtonProps } from './button.tsx';
import { Form } from './form.tsx';
import { notify } from './toast.tsx';
import { mayDiscard } from './unsaved-forms.ts';

interface DialogProps {
  title: string;
  onClose(): void;
  role?: 'alertdialog';
  wide?: boolean;
  children: ReactNode;
}

/** Open for as long as it is rendered. A stray click does not close it, and a stray Escape loses no typing. */
export function Dialog({ title, onClose, role, wide, children }: DialogProps) {
  const common = useCommon();
  const ref = useRef<HTMLDivElement>(null);
  const close = () => void mayDiscard(ref.current).then((may) => may && onClose());
  return (
    <ModalOverlay className="overlay" isOpen onOpenChange={close}>
      <Modal ref={ref} className="modal" data-wide={wide}>
        <AriaDialog className="dialog" role={role}>
          <Heading slot="title">{title}</Heading>
          {children}
          <div className="dialog-close no-print">
            <Button variant="quiet" size="small" icon={X} aria-label={common.close} onPress={close} />
          </div>
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

export function DialogButton({ dialog, ...button }: ButtonProps & { dialog(close: () => void): ReactNode }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button {...button} onPress={() => setOpen(true)} />
      {open && dialog(() => setOpen(false))}
    </>
  );
}

export interface Question {
  title: string;
  text: ReactNode;
  confirm: string;
  /** Where "Cancel" would be ambiguous. */
  decline?: string;
  /** What to say if the thing in question has changed since it was shown. */
  changed?: string;
}

interface ConfirmProps {
  question: Question;
  onConfirm(): Promise<unknown>;
}

/** Asks, and acts, as things stood when it opened, whatever the screen behind it has learnt since. */
export function ConfirmDialog({ onClose, ...props }: ConfirmProps & { onClose(): void }) {
  const common = useCommon();
  const { explain } = useProblems();
  const [{ question, onConfirm }] = useState(props);

  async function confirm() {
    try {
      await onConfirm();
    } catch (error) {
      if (!failedWith(error, 'changed_meanwhile')) throw error;
      notify(question.changed ?? explain(error), 'danger');
    }
    onClose();
  }

  return (
    <Dialog title={question.title} role="alertdialog" onClose={onClose}>
      <Form
        submit={question.confirm}
        submitLook={{ variant: 'danger' }}
        actions={<Button onPress={onClose}>{question.decline ?? common.cancel}</Button>}
        onSubmit={confirm}
      >
        <p className="muted">{question.text}</p>
      </Form>
    </Dialog>
  );
}

/** A button that asks first. */
export function ConfirmButton({ question, onConfirm, ...button }: ButtonProps & ConfirmProps) {
  return (
    <DialogButton
      {...button}
      dialog={(close) => <ConfirmDialog question={question} onConfirm={onConfirm} onClose={close} />}
    />
  );
}

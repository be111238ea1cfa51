import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { useCommon } from '../i18n/common.ts';
import { Button, type ButtonProps } from './button.tsx';
import { Form } from './form.tsx';

interface DialogProps {
  title: string;
  onClose(): void;
  role?: 'alertdialog';
  children: ReactNode;
}

/** Open for as long as it is rendered. A stray click outside does not close it, so that no typing is lost. */
export function Dialog({ title, onClose, role, children }: DialogProps) {
  const common = useCommon();
  return (
    <ModalOverlay className="overlay" isOpen onOpenChange={onClose}>
      <Modal className="modal">
        <AriaDialog className="dialog" role={role}>
          <Heading slot="title">{title}</Heading>
          {children}
          <div className="dialog-close no-print">
            <Button variant="quiet" size="small" icon={X} aria-label={common.close} onPress={onClose} />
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
}

interface ConfirmProps {
  question: Question;
  onConfirm(): Promise<unknown>;
}

export function ConfirmDialog({ question, onConfirm, onClose }: ConfirmProps & { onClose(): void }) {
  const common = useCommon();
  return (
    <Dialog title={question.title} role="alertdialog" onClose={onClose}>
      <Form
        submit={question.confirm}
        submitLook={{ variant: 'danger' }}
        actions={<Button onPress={onClose}>{question.decline ?? common.cancel}</Button>}
        onSubmit={() => onConfirm().then(onClose)}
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

import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { useMessages } from './messages.ts';

interface RetractButtonProps {
  words: { title: string; text: string; reason: string };
  onRetract(reason: string): Promise<unknown>;
}

/** For a note, a fact or a file. */
export function RetractButton({ words, onRetract }: RetractButtonProps) {
  const t = useMessages();
  const dialog = (close: () => void) => (
    <Dialog title={words.title} onClose={close}>
      <p className="muted">{words.text}</p>
      <Form
        submit={t.retract}
        submitLook={{ variant: 'danger' }}
        onSubmit={({ text }) => onRetract(text('reason')).then(close)}
      >
        <TextField name="reason" label={words.reason} maxLength={clinicLimits.reasonLength} autoFocus />
      </Form>
    </Dialog>
  );
  return (
    <DialogButton size="small" variant="quiet" dialog={dialog}>
      {t.retract}
    </DialogButton>
  );
}

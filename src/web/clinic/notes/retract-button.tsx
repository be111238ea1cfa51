import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { api } from '../../kit/api/client.ts';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export function RetractButton({ visitId, version }: { visitId: string; version: number }) {
  const t = useMessages();

  async function retract(reason: string) {
    await api('POST /visits/:id/note/retract', { params: { id: visitId }, body: { reason, expectedVersion: version } });
    notify(t.retracted);
  }

  const dialog = (close: () => void) => (
    <Dialog title={t.retractTitle} onClose={close}>
      <p className="muted">{t.retractText}</p>
      <Form
        submit={t.retract}
        submitLook={{ variant: 'danger' }}
        onSubmit={({ text }) => retract(text('reason')).then(close)}
      >
        <TextField name="reason" label={t.retractReason} maxLength={clinicLimits.reasonLength} autoFocus />
      </Form>
    </Dialog>
  );
  return (
    <DialogButton size="small" variant="quiet" dialog={dialog}>
      {t.retract}
    </DialogButton>
  );
}

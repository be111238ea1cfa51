import { Pencil } from 'lucide-react';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { api } from '../../kit/api/client.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { TextField, type TextFieldProps } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export function ReasonField(props: Partial<TextFieldProps>) {
  const t = useMessages();
  return (
    <TextField
      name="reason"
      label={t.reason}
      hint={t.reasonHint}
      rows={2}
      maxLength={clinicLimits.visitReasonLength}
      optional
      {...props}
    />
  );
}

export function ReasonButton({ visit }: { visit: Visit }) {
  const t = useMessages();
  const common = useCommon();
  const title = visit.reason ? t.changeReason : t.addReason;

  async function save({ text }: FormValues) {
    await api('PUT /visits/:id/reason', { params: { id: visit.id }, body: { reason: text('reason').trim() } });
    notify(common.saved);
  }

  const dialog = (close: () => void) => (
    <Dialog title={title} onClose={close}>
      <Form submit={common.save} onSubmit={(values) => save(values).then(close)}>
        <ReasonField defaultValue={visit.reason} autoFocus />
      </Form>
    </Dialog>
  );
  return (
    visit.actions.includes('editReason') && (
      <DialogButton variant="quiet" size="small" icon={Pencil} dialog={dialog}>
        {title}
      </DialogButton>
    )
  );
}

import { useState } from 'react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { now } from '../../kit/api/clock.ts';
import { useSession } from '../../kit/api/session.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button, type Look } from '../../kit/ui/button.tsx';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { Choice } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

function CancelDialog({ shown, onClose }: { shown: Visit; onClose(): void }) {
  const t = useMessages();
  const format = useFormat();
  const own = useSession().role === 'patient';
  // The question stays the one that was asked, whatever the screen behind it learns.
  const [visit] = useState(shown);
  const [withRest, setWithRest] = useState(false);
  const isAhead = Date.parse(visit.start) > now();

  async function cancel() {
    const request = { params: { id: visit.id }, body: { expectedStart: visit.start } };
    try {
      if (withRest) notify(t.cancelledMany((await api('POST /visits/:id/cancel-rest', request)).items.length));
      else await api('POST /visits/:id/cancel', request).then(() => notify(t.cancelled));
    } catch (error) {
      if (!failedWith(error, 'changed_meanwhile')) throw error;
      notify(t.changed, 'danger');
    }
    onClose();
  }

  return (
    <Dialog title={withRest ? t.cancelRestTitle : t.cancelTitle} role="alertdialog" onClose={onClose}>
      <Form
        submit={withRest ? t.confirmCancelMany : t.confirmCancel}
        submitLook={{ variant: 'danger' }}
        actions={<Button onPress={onClose}>{t.keep}</Button>}
        unsaved={false}
        onSubmit={cancel}
      >
        <p className="muted">
          {dotted(!own && fullName(visit.patient), format.fullMoment(visit.start))}.{' '}
          {!visit.needsRebooking && isAhead && t.timeGoesBack}
        </p>
        {!own && isAhead && <p className="small muted">{t.ringIfUnreached}</p>}
        {visit.actions.includes('cancelRest') && (
          <Choice checked={withRest} onChange={({ target }) => setWithRest(target.checked)}>
            {t.cancelRest}
          </Choice>
        )}
      </Form>
    </Dialog>
  );
}

export function CancelButton({ visit, ...look }: Look & { visit: Visit }) {
  const t = useMessages();
  return (
    visit.actions.includes('cancel') && (
      <DialogButton {...look} dialog={(close) => <CancelDialog shown={visit} onClose={close} />}>
        {t.cancel}
      </DialogButton>
    )
  );
}

import type { User } from '../../../contract/security/accounts.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { DateField } from '../../kit/ui/date-fields.tsx';
import { ConfirmButton, Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { SelectField } from '../../kit/ui/fields.tsx';
import type { FormValues } from '../../kit/ui/form.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { optionsOf } from './file-dialog.tsx';
import { useMessages } from './messages.ts';

function DeathDialog({ patient, onClose }: { patient: User; onClose(): void }) {
  const t = useMessages();
  const params = { id: patient.id };

  async function save({ text }: FormValues) {
    await api('PATCH /users/:id', { params, body: { diedOn: text('diedOn') } });
    await api('PATCH /users/:id/file', {
      params,
      body: { deathByInjury: text('injury') ? text('injury') === 'yes' : null },
    });
    onClose();
  }

  return (
    <Dialog title={t.recordDeath} onClose={onClose}>
      <p className="muted">{t.deathText(fullName(patient))}</p>
      <Form submit={t.recordDeath} submitLook={{ variant: 'danger' }} onSubmit={save}>
        <DateField name="diedOn" label={t.fields.diedOn} value={patient.diedOn} />
        <SelectField name="injury" label={t.byInjury}>
          {optionsOf({ '': t.notKnown, ...t.byInjuryOptions })}
        </SelectField>
      </Form>
    </Dialog>
  );
}

export function DeathButton({ patient }: { patient: User }) {
  const t = useMessages();
  if (!patient.actions.includes('editIdentity')) return null;
  return (
    <DialogButton size="small" dialog={(close) => <DeathDialog patient={patient} onClose={close} />}>
      {t.recordDeath}
    </DialogButton>
  );
}

export function DeathNotice({ patient: { id, diedOn, actions } }: { patient: User }) {
  const t = useMessages();
  const format = useFormat();
  const takeBack = () => api('PATCH /users/:id', { params: { id }, body: { diedOn: null } });
  const undo = actions.includes('editIdentity') && (
    <ConfirmButton size="small" question={t.undoDeath} onConfirm={takeBack}>
      {t.undoDeath.confirm}
    </ConfirmButton>
  );
  return diedOn && <Notice action={undo}>{t.died(format.day(diedOn))}</Notice>;
}

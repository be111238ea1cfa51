import type { User } from '../../../contract/security/accounts.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { DateField } from '../../kit/ui/date-fields.tsx';
import { ConfirmButton, Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { SelectField } from '../../kit/ui/fields.tsx';
import type { FormValues } from '../../kit/ui/form.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { optionsOf } from './file-dialog.tsx';
import { useMessages } from './messages.ts';

function DeathDialog({ patient, title, onClose }: { patient: User; title: string; onClose(): void }) {
  const t = useMessages();
  const params = { id: patient.id };
  const file = useApi('GET /users/:id/file', { params });

  async function save({ text }: FormValues) {
    await api('PATCH /users/:id', { params, body: { diedOn: text('diedOn') } });
    await api('PATCH /users/:id/file', {
      params,
      body: { deathByInjury: text('injury') ? text('injury') === 'yes' : null },
    });
    onClose();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <p className="muted">{t.deathText(fullName(patient))}</p>
      <Loaded query={file}>
        {({ deathByInjury }) => (
          <Form submit={title} submitLook={{ variant: 'danger' }} onSubmit={save}>
            <DateField name="diedOn" label={t.fields.diedOn} value={patient.diedOn} />
            <SelectField
              name="injury"
              label={t.byInjury}
              defaultValue={deathByInjury === undefined ? '' : deathByInjury ? 'yes' : 'no'}
            >
              {optionsOf({ '': t.notKnown, ...t.byInjuryOptions })}
            </SelectField>
          </Form>
        )}
      </Loaded>
    </Dialog>
  );
}

export function DeathButton({ patient }: { patient: User }) {
  const t = useMessages();
  if (!patient.actions.includes('editIdentity')) return null;
  const title = patient.diedOn ? t.correctDeath : t.recordDeath;
  return (
    <DialogButton size="small" dialog={(close) => <DeathDialog patient={patient} title={title} onClose={close} />}>
      {title}
    </DialogButton>
  );
}

export function DeathNotice({ patient: { id, diedOn, actions } }: { patient: User }) {
  const t = useMessages();
  const format = useFormat();

  async function takeBack() {
    await api('PATCH /users/:id/file', { params: { id }, body: { deathByInjury: null } });
    await api('PATCH /users/:id', { params: { id }, body: { diedOn: null } });
  }

  const undo = actions.includes('editIdentity') && (
    <ConfirmButton size="small" question={t.undoDeath} onConfirm={takeBack}>
      {t.undoDeath.confirm}
    </ConfirmButton>
  );
  return diedOn && <Notice action={undo}>{t.died(format.day(diedOn))}</Notice>;
}

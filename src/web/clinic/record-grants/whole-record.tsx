import { FolderOpen } from 'lucide-react';
import type { Ground } from '../../../contract/clinic/record-grants.ts';
import { invalidField } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { Choice, ChoiceGroup } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';

/** Tells a doctor that a patient's whole record is open to them, or offers to open it where the clinic allows that. */
export function WholeRecord({ patientId }: { patientId: string }) {
  const t = useMessages();
  const format = useFormat();
  const params = { id: patientId };
  const { items = [], actions = [] } = useApi('GET /users/:id/record-grants', { params }).data ?? {};
  const grant = items.find(({ until }) => !until) ?? items.at(-1);
  if (grant)
    return <Notice tone="accent">{grant.until ? t.openUntil(format.moment(grant.until)) : t.sharedWithYou}</Notice>;
  if (!actions.includes('openForADay')) return null;

  const grounds = Object.keys(t.grounds) as Ground[];
  async function open(chosen: string) {
    const ground = grounds.find((ground) => ground === chosen);
    if (!ground) throw invalidField('ground', 'required');
    await api('POST /users/:id/record-openings', { params, body: { ground } });
  }
  const dialog = (close: () => void) => (
    <Dialog title={t.open} onClose={close}>
      <p className="muted">{t.openText}</p>
      <Form submit={t.openConfirm} unsaved={false} onSubmit={({ text }) => open(text('ground'))}>
        <ChoiceGroup name="ground" label={t.ground}>
          {grounds.map((ground) => (
            <Choice key={ground} type="radio" name="ground" value={ground}>
              {t.grounds[ground]}
            </Choice>
          ))}
        </ChoiceGroup>
      </Form>
    </Dialog>
  );
  return (
    <div>
      <DialogButton size="small" icon={FolderOpen} dialog={dialog}>
        {t.open}
      </DialogButton>
    </div>
  );
}

import { FileDown } from 'lucide-react';
import { useRef } from 'react';
import type { Disclosure } from '../../../contract/clinic/disclosures.ts';
import { api } from '../../kit/api/client.ts';
import { download } from '../../kit/api/download.ts';
import { today } from '../../kit/i18n/days.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { Choice, ChoiceGroup, TextField } from '../../kit/ui/fields.tsx';
import type { FormValues } from '../../kit/ui/form.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { useMessages } from './messages.ts';

interface Copy {
  patientId: string;
  visitId?: string;
}

function Options({ name, label, options }: { name: string; label: string; options: Record<string, string> }) {
  return (
    <ChoiceGroup name={name} label={label}>
      {Object.entries(options).map(([value, words], place) => (
        <Choice key={value} type="radio" name={name} value={value} defaultChecked={place === 0}>
          {words}
        </Choice>
      ))}
    </ChoiceGroup>
  );
}

function ReleaseDialog({ patientId, visitId, onClose }: Copy & { onClose(): void }) {
  const t = useMessages();
  const language = useLanguage();
  const params = { id: patientId };
  // A download that fails and is tried again is one copy.
  const entered = useRef<Disclosure>(undefined);

  async function release({ text }: FormValues) {
    const body = { recipient: text('recipient').trim(), way: text('way') as Disclosure['way'], visitId };
    if (entered.current?.recipient !== body.recipient || entered.current.way !== body.way)
      entered.current = await api('POST /users/:id/disclosures', { params, body });
    const [name, disclosureId] = [`record-${today()}`, entered.current.id];
    if (text('format') === 'fhir')
      await download(`${name}.fhir.json`, 'GET /users/:id/export', { params, query: { disclosureId } });
    else
      await download(`${name}.pdf`, 'GET /users/:id/record.pdf', {
        params,
        query: { disclosureId, visitId, language },
      });
    onClose();
  }

  return (
    <Dialog title={t.release} onClose={onClose}>
      <p className="muted">
        {visitId ? t.ofVisit : t.ofRecord} {t.releaseText}
      </p>
      <Form submit={t.download} onSubmit={release}>
        <TextField name="recipient" label={t.recipient} hint={t.recipientHint} autoFocus />
        <Options name="way" label={t.way} options={t.ways} />
        {!visitId && <Options name="format" label={t.format} options={t.formats} />}
      </Form>
    </Dialog>
  );
}

export function ReleaseButton(copy: Copy) {
  const t = useMessages();
  return (
    <DialogButton
      size={copy.visitId ? 'small' : undefined}
      icon={FileDown}
      dialog={(close) => <ReleaseDialog {...copy} onClose={close} />}
    >
      {t.release}
    </DialogButton>
  );
}

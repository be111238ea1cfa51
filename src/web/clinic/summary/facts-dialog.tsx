import { useState } from 'react';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { Fact, FactKind, Summary } from '../../../contract/clinic/summary.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { dayOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton, Dialog } from '../../kit/ui/dialog.tsx';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { RetractButton } from '../visits/retract-button.tsx';
import { useMessages } from './messages.ts';

function FactRow({ fact, mayWrite }: { fact: Fact; mayWrite: boolean }) {
  const t = useMessages();
  const format = useFormat();
  const { id, text = t.states.none_known, writtenAt, author, endedAt, retracted } = fact;
  const day = (instant: string) => format.day(dayOf(instant));
  return (
    <Row
      title={text}
      detail={dotted(
        day(writtenAt),
        author && fullName(author),
        endedAt && t.until(day(endedAt)),
        retracted && t.retracted(retracted.reason),
      )}
    >
      {mayWrite && !retracted && (
        <>
          {fact.text && !endedAt && (
            <ConfirmButton
              size="small"
              question={t.end(text)}
              onConfirm={() => api('POST /facts/:id/end', { params: { id } })}
            >
              {t.end(text).confirm}
            </ConfirmButton>
          )}
          <RetractButton
            words={{ title: t.retractTitle(text), text: t.retractText, reason: t.reason }}
            onRetract={(reason) => api('POST /facts/:id/retract', { params: { id }, body: { reason } })}
          />
        </>
      )}
    </Row>
  );
}

interface FactsDialogProps {
  patientId: string;
  kind: FactKind;
  summary: Summary;
  onClose(): void;
}

export function FactsDialog({ patientId, kind, summary, onClose }: FactsDialogProps) {
  const t = useMessages();
  const common = useCommon();
  const [text, setText] = useState('');
  const { state, current, earlier } = summary[kind];
  const mayWrite = summary.actions.includes('write');
  const params = { id: patientId };
  const rows = (facts: Fact[]) => (
    <Rows>
      {facts.map((fact) => (
        <FactRow key={fact.id} fact={fact} mayWrite={mayWrite} />
      ))}
    </Rows>
  );

  async function add() {
    await api('POST /users/:id/facts', { params, body: { kind, text } });
    // The next one may have been begun meanwhile.
    setText((now) => (now.startsWith(text) ? now.slice(text.length) : now));
  }

  const otherActions = text === '' && (
    <>
      {state === 'not_asked' && (
        <Button onPress={() => api('POST /users/:id/none-known', { params, body: { kind } }).then(onClose)}>
          {t.states.none_known}
        </Button>
      )}
      <Button variant="quiet" onPress={onClose}>
        {common.done}
      </Button>
    </>
  );
  return (
    <Dialog title={t.kinds[kind]} onClose={onClose}>
      {current.length > 0 && rows(current)}
      {mayWrite && (
        <Form submit={t.add} unsaved={text !== ''} onSubmit={add} actions={otherActions}>
          <TextField
            name="text"
            label={t.fields[kind]}
            hint={t.seenByOthers}
            maxLength={clinicLimits.factLength}
            value={text}
            onChange={setText}
            autoFocus
          />
        </Form>
      )}
      {earlier.length > 0 && <Disclosure summary={t.earlier}>{rows(earlier)}</Disclosure>}
    </Dialog>
  );
}

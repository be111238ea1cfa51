import { useState } from 'react';
import type { Guardian } from '../../../contract/clinic/guardians.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { fullName } from '../../../contract/text.ts';
import { failedWith, invalidField } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { dayOf, typedDay } from '../../kit/i18n/days.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton, Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Badge, Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Avatar, dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { usePersonSummary } from '../../security/accounts/person-summary.ts';
import { PatientDialog } from '../people/patient-dialog.tsx';
import { useMessages } from './messages.ts';
import './guardians.css';

type Patient = Pick<User, 'id' | 'firstName' | 'lastName' | 'birthDate'>;
type DialogProps = { patient: Patient; onClose(): void };

function useAdd({ patient, onClose }: DialogProps) {
  const t = useMessages();
  return async (guardianId: string) => {
    const guardian = await api('POST /users/:id/guardians', { params: { id: patient.id }, body: { guardianId } });
    notify(t.added(fullName(guardian)));
    onClose();
  };
}

function LinkDialog(props: DialogProps) {
  const t = useMessages();
  const summaryOf = usePersonSummary();
  const { user } = useSession();
  const add = useAdd(props);
  const [guardian, setGuardian] = useState<User>();
  if (!guardian) return <PatientDialog title={t.find} onPick={setGuardian} onClose={props.onClose} />;
  const other = <Button onPress={() => setGuardian(undefined)}>{t.someoneElse}</Button>;
  const obstacle = guardian.id === props.patient.id ? t.isTheChild : guardian.id === user.id && t.isYou;
  if (obstacle)
    return (
      <Dialog title={t.add} onClose={props.onClose}>
        <Notice tone="warning" action={other}>
          {obstacle}
        </Notice>
      </Dialog>
    );
  return (
    <Dialog title={t.add} onClose={props.onClose}>
      <Form submit={t.add} actions={other} onSubmit={() => add(guardian.id)}>
        <Rows>
          <Row media={<Avatar person={guardian} />} title={fullName(guardian)} detail={summaryOf(guardian)} />
        </Rows>
        <p>{t.linkQuestion(fullName(guardian), fullName(props.patient))}</p>
      </Form>
    </Dialog>
  );
}

/** A code that was dictated or pasted may have lost its hyphens, or gained a full stop. */
const idIn = (typed: string) =>
  typed
    .toLowerCase()
    .replace(/[\s\p{Pd}]/gu, '')
    .replace(/.*?([\da-f]{8})([\da-f]{4})([\da-f]{4})([\da-f]{4})([\da-f]{12}).*/, '$1-$2-$3-$4-$5');

function NameDialog(props: DialogProps) {
  const t = useMessages();
  const add = useAdd(props);
  const explain = (error: unknown) => {
    throw failedWith(error, 'not_found', 'forbidden', 'invalid_input')
      ? invalidField('code', 'unknown_guardian')
      : error;
  };
  return (
    <Dialog title={t.add} onClose={props.onClose}>
      <Form submit={t.add} onSubmit={({ text }) => add(idIn(text('code'))).catch(explain)}>
        <TextField name="code" label={t.code} hint={t.codeHint} autoCapitalize="none" spellCheck="false" autoFocus />
      </Form>
    </Dialog>
  );
}

function GuardianRow({ patientId, guardian }: { patientId: string; guardian: Guardian }) {
  const t = useMessages();
  const common = useCommon();
  const { id, until, phone, pending, actions } = guardian;
  const question = useSession().user.id === id ? t.resign : t.remove(fullName(guardian));
  const remove = () => api('DELETE /users/:id/guardians/:guardianId', { params: { id: patientId, guardianId: id } });
  return (
    <Row
      media={<Avatar person={guardian} />}
      title={fullName(guardian)}
      badges={pending && <Badge tone="warning">{t.pending}</Badge>}
      detail={dotted(phone, until ? t.until(typedDay(dayOf(until))) : t.named)}
    >
      {actions.includes('remove') && (
        <ConfirmButton size="small" question={question} onConfirm={remove}>
          {common.remove}
        </ConfirmButton>
      )}
    </Row>
  );
}

function OwnCode({ code }: { code: string }) {
  const t = useMessages();
  return (
    <Disclosure summary={t.ownCode}>
      <p className="muted">{t.ownCodeText}</p>
      <div className="cluster">
        <span className="guardian-code">{code}</span>
        <Button size="small" onPress={() => navigator.clipboard.writeText(code).then(() => notify(t.copied))}>
          {t.copy}
        </Button>
      </div>
    </Disclosure>
  );
}

export function GuardiansCard({ patient }: { patient: Patient }) {
  const t = useMessages();
  const { role } = useSession();
  const { id, birthDate = '' } = patient;
  const query = useApi('GET /users/:id/guardians', { params: { id } });
  const actions = query.data?.actions ?? [];
  const Adding = actions.includes('link') ? LinkDialog : actions.includes('name') && NameDialog;
  const add = Adding && (
    <DialogButton size="small" dialog={(close) => <Adding patient={patient} onClose={close} />}>
      {t.add}
    </DialogButton>
  );
  const confirmAge = actions.includes('confirmAge') && (
    <Button size="small" onPress={() => api('POST /users/:id/confirm-age', { params: { id }, body: { birthDate } })}>
      {t.confirmAge(typedDay(birthDate))}
    </Button>
  );
  if (role === 'doctor' && !query.data?.items.length && !confirmAge) return null;
  return (
    <Card title={t.guardians} lead={role === 'staff' && query.data && !add ? t.adultsChoose : t.lead} actions={add}>
      <Loaded query={query}>
        {({ items, ageUnconfirmed }) => (
          <>
            {ageUnconfirmed && role !== 'patient' && (
              <Notice tone="warning" action={confirmAge}>
                {t.ageUnconfirmed}
              </Notice>
            )}
            {items.length > 0 && (
              <Rows>
                {items.map((guardian) => (
                  <GuardianRow key={guardian.id} patientId={id} guardian={guardian} />
                ))}
              </Rows>
            )}
            {actions.includes('name') && <OwnCode code={id} />}
          </>
        )}
      </Loaded>
    </Card>
  );
}

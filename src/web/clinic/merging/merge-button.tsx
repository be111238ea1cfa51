import { useState } from 'react';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { MergePreview } from '../../../contract/clinic/merging.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Badge, Notice } from '../../kit/ui/notice.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { PersonSearch } from '../../security/accounts/person-search.tsx';
import { usePersonSummary } from '../../security/accounts/person-summary.ts';
import { useMessages } from './messages.ts';

interface Pair {
  patient: User;
  duplicate: User;
}

function Consequences({ patient, duplicate, preview }: Pair & { preview: MergePreview }) {
  const t = useMessages();
  const birthDiffers = patient.birthDate && duplicate.birthDate && patient.birthDate !== duplicate.birthDate;
  const warnings = [
    birthDiffers && t.birthDiffers,
    preview.losesLogin && t.losesLogin(duplicate.login),
    preview.hasDependants && t.hasDependants,
  ];
  return (
    <>
      <p>
        {t.moves(preview.comingVisits)}{' '}
        {preview.copied.length > 0 && t.copied(preview.copied.map((field) => t.fields[field]).join(', '))}
      </p>
      <p className="small muted">{t.access}</p>
      {warnings.map(
        (warning) =>
          warning && (
            <Notice key={warning} tone="warning">
              {warning}
            </Notice>
          ),
      )}
    </>
  );
}

function Preview({ patient, duplicate, onBack, onMerged }: Pair & { onBack(): void; onMerged(): void }) {
  const t = useMessages();
  const { failures } = useProblems();
  const summaryOf = usePersonSummary();
  const request = { params: { id: patient.id }, body: { duplicateId: duplicate.id } };
  const [merging, setMerging] = useState(false);
  const query = useApi('POST /users/:id/merge-preview', request, { enabled: !merging });
  const obstacles = {
    different_people: failures.different_people,
    patient_busy: t.clash,
    too_many_entries: t.tooManyGuardians(clinicLimits.guardians),
  };
  const back = <Button onPress={onBack}>{t.other}</Button>;

  async function merge() {
    // Once merged, the pair has no preview.
    setMerging(true);
    await api('POST /users/:id/merge', request).catch((error: unknown) => {
      setMerging(false);
      throw error;
    });
    notify(t.merged);
    onMerged();
  }

  return (
    <>
      <Rows>
        {[patient, duplicate].map((person) => (
          <Row
            key={person.id}
            title={fullName(person)}
            badges={
              person === patient ? <Badge tone="success">{t.stays}</Badge> : <Badge tone="danger">{t.closes}</Badge>
            }
            detail={dotted(summaryOf(person), person.pesel && `PESEL ${person.pesel}`, person.email)}
          />
        ))}
      </Rows>
      <Loaded query={query}>
        {(preview) =>
          preview.obstacle ? (
            <Notice tone="danger" action={back}>
              {obstacles[preview.obstacle]}
            </Notice>
          ) : (
            <Form submit={t.confirm} actions={back} onSubmit={merge}>
              <Consequences patient={patient} duplicate={duplicate} preview={preview} />
            </Form>
          )
        }
      </Loaded>
    </>
  );
}

function MergeDialog({ patient, onClose }: { patient: User; onClose(): void }) {
  const t = useMessages();
  const [duplicate, setDuplicate] = useState<User>();
  return (
    <Dialog title={t.merge} onClose={onClose}>
      {duplicate && duplicate.id !== patient.id ? (
        <Preview patient={patient} duplicate={duplicate} onBack={() => setDuplicate(undefined)} onMerged={onClose} />
      ) : (
        <>
          {duplicate && <Notice tone="warning">{t.sameAccount}</Notice>}
          <PersonSearch label={t.find} among="patient" autoFocus onPick={setDuplicate} />
        </>
      )}
    </Dialog>
  );
}

export function MergeButton({ patient }: { patient: User }) {
  const t = useMessages();
  if (!patient.actions.includes('editIdentity')) return null;
  return (
    <DialogButton size="small" dialog={(close) => <MergeDialog patient={patient} onClose={close} />}>
      {t.merge}
    </DialogButton>
  );
}

import { useState } from 'react';
import type { BookingRequest } from '../../../contract/clinic/requests.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { typedDay } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { Choice } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { PersonSearch } from '../../security/accounts/person-search.tsx';
import { usePersonSummary } from '../../security/accounts/person-summary.ts';
import { useMessages } from './desk-messages.ts';

const digitsOf = (phone = '') => phone.replace(/\D/g, '').slice(-9);

const sharesContact = (patient: User, { confirmBy, email, phone }: BookingRequest) =>
  confirmBy === 'email'
    ? patient.email?.toLowerCase() === email?.toLowerCase()
    : digitsOf(patient.phone) === digitsOf(phone);

export interface Accepting {
  request: BookingRequest;
  /** Called if accepting has made a new patient. */
  onRegistered(patient: Visit['patient']): void;
}

type AcceptProps = Accepting & { onClose(): void };

function Candidates({ request, namesakes, onRegistered, onClose }: AcceptProps & { namesakes: User[] }) {
  const t = useMessages();
  const format = useFormat();
  const summary = usePersonSummary();
  const [found, setFound] = useState<User[]>([]);
  // With a namesake, neither answer is safe to suggest.
  const [chosenId, setChosenId] = useState(namesakes.length > 0 ? undefined : 'new');
  const candidates = [...namesakes, ...found];
  const known = candidates.find(({ id }) => id === chosenId);

  function add(patient: User) {
    if (!candidates.some(({ id }) => id === patient.id)) setFound([...found, patient]);
    setChosenId(patient.id);
  }

  async function accept() {
    if (!chosenId) return notify(t.chooseWho, 'danger');
    const visit = await api('POST /requests/:id/accept', {
      params: { id: request.id },
      body: { patientId: known?.id },
    });
    notify(t.accepted(fullName(visit.patient), format.nearMoment(visit.start)));
    if (!known) onRegistered(visit.patient);
    onClose();
  }

  const option = (id: string, words: string) => (
    <Choice key={id} type="radio" name="patient" checked={id === chosenId} onChange={() => setChosenId(id)}>
      {words}
    </Choice>
  );
  return (
    <>
      <Disclosure summary={t.findAnother}>
        <PersonSearch label={t.find} among="patient" onPick={add} />
      </Disclosure>
      <Form submit={t.accept} onSubmit={accept} unsaved={false}>
        <fieldset className="field">
          <legend>{t.whoIsIt}</legend>
          {candidates.map((patient) => option(patient.id, dotted(fullName(patient), summary(patient), patient.email)))}
          {option('new', t.newPatient)}
        </fieldset>
        {known && !sharesContact(known, request) && <Notice tone="warning">{t.otherContact}</Notice>}
      </Form>
    </>
  );
}

export function AcceptDialog({ request, onRegistered, onClose }: AcceptProps) {
  const format = useFormat();
  const { firstName, lastName, birthDate } = request;
  const namesakes = useApi('POST /users/duplicates', { body: { firstName, lastName, birthDate } });
  return (
    <Dialog title={dotted(fullName(request), format.nearMoment(request.start))} onClose={onClose}>
      <p className="muted">{dotted(typedDay(birthDate), request.phone, request.email)}</p>
      <Loaded query={namesakes}>
        {({ items }) => (
          <Candidates request={request} namesakes={items} onRegistered={onRegistered} onClose={onClose} />
        )}
      </Loaded>
    </Dialog>
  );
}

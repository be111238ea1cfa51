import { useApi } from '../../kit/api/queries.ts';
import { today, typedDay } from '../../kit/i18n/days.ts';
import { dotted } from '../../kit/ui/rows.tsx';
import { ConfirmAccessOf } from '../../security/second-person/confirm-access.tsx';
import { useMessages } from './messages.ts';

function ageOf(birthDate: string) {
  const asNumber = (day: string) => Number(day.replaceAll('-', ''));
  return Math.floor((asNumber(today()) - asNumber(birthDate)) / 10_000);
}

export function PatientFacts({ id }: { id: string }) {
  const { age } = useMessages();
  const { birthDate, pesel, phone } = useApi('GET /users/:id', { params: { id } }).data ?? {};
  return dotted(birthDate && `${age(ageOf(birthDate))} (${typedDay(birthDate)})`, pesel && `PESEL ${pesel}`, phone);
}

/** A doctor at a visit is the second person who is easiest to meet. */
export function PatientAccess({ id }: { id: string }) {
  return (
    useApi('GET /users/:id', { params: { id } }).data?.confirmationPending && (
      <ConfirmAccessOf id={id} onlyIfActionable />
    )
  );
}

import type { User } from '../../contract/security/accounts.ts';
import { fullName } from '../../contract/text.ts';
import { typedDay } from '../i18n/days.ts';
import { dotted } from '../ui/rows.tsx';
import { useMessages } from './messages.ts';

/** Enough to tell two people of the same name apart. */
export function usePersonSummary() {
  const t = useMessages();
  return ({ birthDate, phone, specialty, login, formerNames: [former] = [] }: User) =>
    dotted(specialty, former && t.formerly(fullName(former)), birthDate && t.born(typedDay(birthDate)), phone) || login;
}

import type { User } from '../../../contract/security/accounts.ts';
import { fullName } from '../../../contract/text.ts';
import { profileFields } from '../../domain/profile.ts';
import { typedDay } from '../../kit/i18n/days.ts';
import { dotted } from '../../kit/ui/rows.tsx';
import { useMessages } from './messages.ts';

export const listedDetails = (user: User) =>
  profileFields.filter(({ inLists }) => inLists).map(({ name }) => user[name]);

/** Enough to tell two people of the same name apart. */
export function usePersonSummary() {
  const t = useMessages();
  return (user: User) => {
    const { birthDate, phone, login, formerNames: [former] = [] } = user;
    const born = birthDate && t.born(typedDay(birthDate));
    return dotted(...listedDetails(user), former && t.formerly(fullName(former)), born, phone) || login;
  };
}

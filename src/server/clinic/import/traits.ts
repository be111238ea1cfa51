import { phoneKeyOf, searchNameOf } from '../../security/accounts/search-index.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { ListedPatient } from './patient-list.ts';

/** What a row and an account are compared by. */
export interface Traits {
  name: string;
  hasPesel: boolean;
  birthDate: string | null;
  email: string | null;
  phoneKey: string | null;
}

export const inAnyOrder = (searchName: string) => searchName.split(' ').sort().join(' ');

export const traitsOfRow = (patient: ListedPatient): Traits => ({
  name: inAnyOrder(searchNameOf(patient)),
  hasPesel: patient.pesel !== undefined,
  birthDate: patient.birthDate ?? null,
  email: patient.email?.toLowerCase() ?? null,
  phoneKey: patient.phone ? phoneKeyOf(patient.phone) : null,
});

/** `searchName` is the account's present name or a former one. */
export const traitsOfAccount = ({ peselIndex, birthDate, email, phoneKey }: Account, searchName: string): Traits => ({
  name: inAnyOrder(searchName),
  hasPesel: peselIndex !== null,
  birthDate,
  email: email?.toLowerCase() ?? null,
  phoneKey,
});

export const addsTo = (known: Traits, listed: Traits) =>
  (['name', 'hasPesel', 'birthDate', 'email', 'phoneKey'] as const).some(
    (trait) => listed[trait] && listed[trait] !== known[trait],
  );

export const contradicts = (known: Traits, listed: Traits) =>
  (['email', 'phoneKey'] as const).some((trait) => known[trait] && listed[trait] && known[trait] !== listed[trait]);

// Where no PESEL settles it, people are filed and sought under keys, which takes no longer if many share a name.

const everything = ({ name, birthDate, email, phoneKey }: Traits) => `${name}|${birthDate}|${email}|${phoneKey}`;

export function filedUnder(person: Traits) {
  const { name, birthDate, hasPesel } = person;
  return [name, `${name}|${birthDate}`, ...(hasPesel ? [] : [`${name}|${birthDate}|`, everything(person)])];
}

/** An empty key finds nobody. */
export function soughtUnder(person: Traits) {
  const { name, birthDate, hasPesel } = person;
  return {
    identical: hasPesel ? '' : everything(person),
    /** The same name and date of birth, unless each has a PESEL of their own. */
    bornAs: birthDate ? `${name}|${birthDate}${hasPesel ? '|' : ''}` : '',
    /** The same name, and nothing that tells the two apart. */
    resembling: birthDate ? `${name}|null` : name,
  };
}

import type { ImportField } from '../../../../contract/clinic/import.ts';
import { foldedWords } from '../../../../contract/text.ts';

/** How many rows of titles and export details may stand above the header. */
export const headerSearchRows = 50;

const filler = /^(pacjenta|patients?|nr|numer|number|no|adres|address|kontaktowy|contact|dd|mm|yyyy|rrrr)$/;

export const essenceOf = (header: string) =>
  foldedWords(header.slice(0, 100))
    .filter((word) => !filler.test(word))
    .join('');

// Whole headers only: "Imię ojca" and "PESEL opiekuna" are someone else's.
const headers: [ImportField, RegExp][] = [
  ['firstName', /^(imie?|imiona|imieimiona|pierwszeimie|(first|given|fore)names?|first)$/],
  ['lastName', /^(nazwisko|(last|family|sur)name|last)$/],
  ['fullName', /^(imiei?nazwisko|nazwiskoi?imie|(full)?name|firstandlastname|nameandsurname)$/],
  ['pesel', /^pesel$/],
  ['birthDate', /^(dataur(odzenia|odzin)?|urodzon[ya]a?|dateofbirth|birth(date|day)|dob|born)$/],
  ['email', /^(e?mail(owy)?|pocztaelektroniczna)$/],
  ['phone', /^(tel(efonu?)?(kom(orkowy|orkowego)?)?|komorka|(tele|cell|mobile)?phone|mobile)$/],
];

export function fieldNamedBy(header: string) {
  const essence = essenceOf(header);
  return headers.find(([, pattern]) => pattern.test(essence))?.[0] ?? null;
}

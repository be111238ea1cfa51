import type { ImportField, ImportReport } from '../../../contract/api/patients.ts';
import { foldedWords } from '../../../contract/text.ts';
import { type Row, refusal } from './file/sheet.ts';

export type Columns = ImportReport['columns'];

/** How many rows of titles and export details may stand above the header. */
export const headerSearchRows = 50;

const filler = /^(pacjenta|patients?|nr|numer|number|no|adres|address|kontaktowy|contact|dd|mm|yyyy|rrrr)$/;

const essenceOf = (header: string) =>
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

export const putsLastNameFirst = (header: string) => essenceOf(header).startsWith('nazwisko');

/** The columns, if this row is a header: one that names the patient and has at least two known columns. */
export function columnsIn({ number, cells }: Row): Columns | undefined {
  const columns = cells.map((cell) => ({ header: cell.trim().slice(0, 100), field: fieldNamedBy(cell) }));
  const has = (wanted: ImportField) => columns.some(({ field }) => field === wanted);
  for (const column of columns) {
    if (column.field !== 'fullName' || !has('lastName')) continue;
    // Beside "Surname", "Name" is the first name.
    column.field = essenceOf(column.header) === 'name' && !has('firstName') ? 'firstName' : null;
  }
  const known = columns.filter(({ field }) => field);
  if (known.length < 2 || !(has('fullName') || (has('firstName') && has('lastName')))) return undefined;
  for (const column of known) {
    const first = known.find(({ field }) => field === column.field);
    if (first === column) continue;
    throw refusal('duplicate_column', { row: number, hint: `"${first?.header}" and "${column.header}"` });
  }
  return columns;
}

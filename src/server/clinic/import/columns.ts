import type { ImportField, ImportOptions, ImportReport } from '../../../contract/clinic/import.ts';
import { fieldOf, isDetail } from '../../../contract/clinic/import-columns.ts';
import { columnLetter } from '../../../contract/spreadsheet.ts';
import { detailNamedBy, essenceOf, fieldNamedBy } from './file/headers.ts';
import { type Row, refusal } from './file/sheet.ts';

export type Columns = ImportReport['columns'];

export const putsLastNameFirst = (header: string) => essenceOf(header).startsWith('nazwisko');

/** What each header seems to name. Two of them may name the same. */
export function guessColumns(cells: string[]): Columns {
  const columns: Columns = cells.map((cell) => ({ header: cell.trim().slice(0, 100), field: fieldNamedBy(cell) }));
  const has = (wanted: ImportField) => columns.some(({ field }) => field === wanted);
  for (const column of columns) {
    if (column.field !== 'fullName' || !has('lastName')) continue;
    // Beside "Surname", "Name" is the first name.
    column.field = essenceOf(column.header) === 'name' && !has('firstName') ? 'firstName' : null;
  }
  for (const column of columns) {
    // Of two addresses, the first is taken.
    const detail = column.field ? null : detailNamedBy(column.header);
    if (detail && !has(detail)) column.field = detail;
  }
  return columns;
}

/** Whether this row names the patient and has at least two known columns. */
export function isKnownHeader({ cells }: Row) {
  const fields = guessColumns(cells).flatMap(({ field }) => (field && !isDetail(field) ? field : []));
  const namesPatient = fields.includes('fullName') || (fields.includes('firstName') && fields.includes('lastName'));
  return fields.length > 1 && namesPatient;
}

export function recognisedColumns({ number, cells }: Row) {
  const columns = guessColumns(cells);
  for (const column of columns) {
    const first = columns.find(({ field }) => field === column.field);
    if (!column.field || first === column) continue;
    throw refusal('duplicate_column', { row: number, hint: `"${first?.header}" and "${column.header}"` });
  }
  return columns;
}

/** A column without a header goes by its letter. */
export function chosenColumns(chosen: NonNullable<ImportOptions['columns']>, headers: string[], width: number) {
  if (chosen.slice(width).some(Boolean)) throw refusal('no_such_column', { hint: `it has ${width}` });
  return Array.from({ length: width }, (_, index): Columns[number] => {
    const field = fieldOf(chosen[index] ?? '') || null;
    return { header: headers[index] || (field ? columnLetter(index) : ''), field };
  });
}

export const headerOf = (columns: Columns, wanted: ImportField) =>
  columns.find(({ field }) => field === wanted)?.header ?? '';

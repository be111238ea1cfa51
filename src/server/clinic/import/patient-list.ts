import type { ImportField, ImportOptions, ImportReport } from '../../../contract/api/patients.ts';
import { peselBirthDate } from '../../../contract/identifiers.ts';
import { day, instant } from '../../platform/clock.ts';
import type { Platform } from '../../platform/platform.ts';
import { type DateHabits, type DateOrder, orderShownBy, readBirthDate } from './cells/dates.ts';
import { readPesel, readPhone } from './cells/numbers.ts';
import type { Reading } from './cells/reading.ts';
import { meansNothing, readEmail, readName, splitFullName } from './cells/texts.ts';
import { type Columns, putsLastNameFirst } from './columns.ts';
import { inTurns } from './in-turns.ts';
import type { OnProgress, Table, TableRow } from './table.ts';

export type ListedPatient = ImportReport['preview'][number];
export type RowProblem = ImportReport['problems'][number];

/** The file's rows as patients, checked one by one and not yet against each other or the clinic. */
export interface PatientList {
  columns: Columns;
  patients: ListedPatient[];
  problems: RowProblem[];
}

export const headerOf = (columns: Columns, wanted: ImportField) =>
  columns.find(({ field }) => field === wanted)?.header ?? '';

async function dateOrderIn({ rows }: Table): Promise<DateHabits['order']> {
  const shown = new Set<DateOrder>();
  for await (const batch of inTurns(rows)) {
    for (const { cells } of batch) {
      const order = cells.birthDate && orderShownBy(cells.birthDate, peselBirthDate(cells.pesel ?? ''));
      if (order) shown.add(order);
    }
  }
  return shown.size > 1 ? 'mixed' : [...shown][0];
}

interface Context extends DateHabits {
  columns: Columns;
  country: string;
  latestBirthDate: string;
}

function readRow({ number: row, cells, overflows }: TableRow, context: Context): ListedPatient | RowProblem[] {
  if (overflows) return [{ row, column: '', code: 'extra_cells' }];
  const { columns, country } = context;
  const problems: RowProblem[] = [];

  function accept(field: ImportField, reading: Reading) {
    if (typeof reading === 'string') return reading;
    problems.push({ row, column: headerOf(columns, field), code: reading.problem, value: cells[field]?.slice(0, 60) });
    return undefined;
  }
  function optional(field: ImportField, read: (text: string) => Reading) {
    const text = cells[field];
    return text === undefined || meansNothing(text) ? undefined : accept(field, read(text));
  }
  function names() {
    const header = headerOf(columns, 'fullName');
    if (!header) return (['firstName', 'lastName'] as const).map((field) => accept(field, readName(cells[field])));
    const parts = cells.fullName && splitFullName(cells.fullName, putsLastNameFirst(header));
    if (parts) return parts.map((part) => accept('fullName', readName(part)));
    return [accept('fullName', { problem: cells.fullName ? 'ambiguous_name' : 'required' })];
  }

  const [firstName, lastName] = names();
  const pesel = optional('pesel', readPesel);
  const fromPesel = pesel && peselBirthDate(pesel);
  const birthDate = optional('birthDate', (text) => readBirthDate(text, fromPesel, context)) ?? fromPesel;
  if (birthDate && birthDate > context.latestBirthDate) {
    accept(pesel ? 'pesel' : 'birthDate', { problem: 'in_the_future' });
  }
  const email = optional('email', readEmail);
  const phone = optional('phone', (text) => readPhone(text, country));
  if (!firstName || !lastName || problems.length) return problems;
  return { row, firstName, lastName, pesel, birthDate, email, phone };
}

export async function listPatients(
  { config, clock }: Platform,
  table: Table,
  { dateOrder }: ImportOptions,
  progress: OnProgress,
) {
  const { columns, rows, datesFrom1904 } = table;
  const context: Context = {
    columns,
    datesFrom1904,
    order: dateOrder ?? (await dateOrderIn(table)),
    country: config.CLINIC_COUNTRY,
    latestBirthDate: instant(clock() + day),
  };
  const list: PatientList = { columns, patients: [], problems: [] };
  let done = 0;
  for await (const batch of inTurns(rows)) {
    for (const row of batch) {
      const read = readRow(row, context);
      if (Array.isArray(read)) list.problems.push(...read);
      else list.patients.push(read);
    }
    done += batch.length;
    progress({ stage: 'checking', done, total: rows.length });
  }
  return list;
}

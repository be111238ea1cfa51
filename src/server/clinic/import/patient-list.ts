import type { ImportField, ImportProblemCode, ImportReport } from '../../../contract/clinic/import.ts';
import type { DetailField } from '../../../contract/clinic/import-columns.ts';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { peselBirthDate } from '../../../contract/domain/identifiers.ts';
import { day, instant } from '../../platform/clock.ts';
import type { Config } from '../../platform/config/load.ts';
import { type DateHabits, type DateOrder, orderShownBy, readBirthDate } from './cells/dates.ts';
import { readFile } from './cells/details.ts';
import { readPesel, readPhone } from './cells/numbers.ts';
import type { Reading } from './cells/reading.ts';
import { isRemark, meansNothing, readEmail, readName, splitFullName } from './cells/texts.ts';
import { type Columns, headerOf } from './columns.ts';
import { refusal } from './file/sheet.ts';
import type { ImportJob } from './job.ts';
import type { Table, TableRow } from './table.ts';

export type ListedPatient = ImportReport['preview'][number];

export interface Flaw {
  /** Undefined for a flaw of the whole row. */
  field?: ImportField;
  code: ImportProblemCode;
  value?: string;
  otherRow?: number;
}

/** A row by itself, not yet checked against the others or the clinic. */
export interface ReadRow {
  row: number;
  /** As in the file. */
  name: string;
  flaws: Flaw[];
  /** Without the flawed cells; undefined if the row cannot do without them. */
  patient: ListedPatient | undefined;
  unreadable?: DetailField[];
}

interface Context extends DateHabits {
  columns: Columns;
  lastNameFirst: boolean;
  country: string;
  latestBirthDate: string;
}

/** First name, then last. One of them may be empty. */
function readNames(cells: TableRow['cells'], { columns, lastNameFirst }: Context): Flaw[] | [string, string] {
  const flaw = (field: ImportField, code: ImportProblemCode) => ({ field, code, value: cells[field] });
  const together = headerOf(columns, 'fullName');
  const fields = together ? (['fullName', 'fullName'] as const) : (['firstName', 'lastName'] as const);
  const texts = cells.fullName ? splitFullName(cells.fullName, lastNameFirst) : [cells.firstName, cells.lastName];
  if (!texts) return [flaw('fullName', isRemark(cells.fullName ?? '') ? 'not_a_patient' : 'ambiguous_name')];

  const given = fields.flatMap((field, index) => (texts[index] ? { field, text: texts[index] } : []));
  const [first] = given;
  if (!first) return [...new Set(fields)].filter((field) => headerOf(columns, field)).map((it) => flaw(it, 'required'));
  if (given.length === 1 && meansNothing(first.text)) return [flaw(first.field, 'required')];
  // Headings and footers stand alone in their row, as `Pacjenci nieaktywni` or `A` does.
  const isHeading = Object.values(cells).filter(Boolean).length === 1 && /^.$|\s/u.test(first.text.trim());
  if (given.length === 1 && (isHeading || isRemark(first.text))) return [flaw(first.field, 'not_a_patient')];

  const flaws: Flaw[] = [];
  const nameAt = (index: 0 | 1) => {
    const reading = texts[index] ? readName(texts[index]) : '';
    if (typeof reading === 'string') return reading;
    flaws.push(flaw(fields[index], reading.problem));
    return '';
  };
  const names: [string, string] = [nameAt(0), nameAt(1)];
  return flaws.length ? flaws : names;
}

const areNames = (read: Flaw[] | [string, string]): read is [string, string] => typeof read[0] === 'string';

function readRow({ number: row, cells, details, overflows }: TableRow, context: Context): ReadRow {
  const name = cells.fullName ?? [cells.firstName, cells.lastName].filter(Boolean).join(' ');
  if (overflows) return { row, name, flaws: [{ code: 'extra_cells' }], patient: undefined };
  const names = readNames(cells, context);
  const flaws = areNames(names) ? [] : names;

  function optional(field: ImportField, read: (text: string) => Reading) {
    const text = cells[field];
    const reading = text === undefined || meansNothing(text) ? undefined : read(text);
    if (typeof reading !== 'object') return reading;
    flaws.push({ field, code: reading.problem, value: text });
    return undefined;
  }
  const ifPast = (reading: Reading, dateOf: (text: string) => string | undefined): Reading =>
    typeof reading === 'string' && (dateOf(reading) ?? '') > context.latestBirthDate
      ? { problem: 'in_the_future' }
      : reading;

  const pesel = optional('pesel', (text) => ifPast(readPesel(text), peselBirthDate));
  const fromPesel = pesel && peselBirthDate(pesel);
  const birthDate = optional('birthDate', (text) => ifPast(readBirthDate(text, fromPesel, context), String));
  const email = optional('email', readEmail);
  const phone = optional('phone', (text) => readPhone(text, context.country));
  // Of a PESEL and a date that disagree, either could be someone else's.
  if (!areNames(names) || flaws.some(({ code }) => code === 'differs_from_pesel')) {
    return { row, name, flaws, patient: undefined };
  }
  const [firstName, lastName] = names;
  const patient = { row, firstName, lastName, pesel, birthDate: birthDate ?? fromPesel, email, phone };
  const { diedOn: deathCell = '-', ...fileCells } = details;
  const { file, unreadable } = readFile(fileCells);
  const death = meansNothing(deathCell) ? undefined : ifPast(readBirthDate(deathCell, undefined, context), String);
  const diedOn = typeof death === 'string' && death >= (patient.birthDate ?? '') ? death : undefined;
  if (death && !diedOn) unreadable.push('diedOn');
  return { row, name, flaws, patient: { ...patient, diedOn, file }, unreadable };
}

/** A first reading of the whole file, which meets any damage or limit before the clinic is asked anything. */
async function survey(table: Table, { options, progress }: Pick<ImportJob, 'options' | 'progress'>) {
  const shown = new Set<DateOrder>();
  let total = 0;
  for await (const { cells } of table.rows()) {
    if (++total > clinicLimits.importRows) throw refusal('too_many_rows');
    if (total % 1000 === 0) progress({ stage: 'reading', done: total });
    if (options.dateOrder || !cells.birthDate) continue;
    const order = orderShownBy(cells.birthDate, peselBirthDate(cells.pesel ?? ''));
    if (order) shown.add(order);
  }
  const order: DateHabits['order'] = options.dateOrder ?? (shown.size > 1 ? 'mixed' : [...shown][0]);
  return { total, order };
}

export type PatientList = Awaited<ReturnType<typeof listPatients>>;

const batchRows = 160;

export async function listPatients(
  { config, clock }: { config: Pick<Config, 'CLINIC_COUNTRY'>; clock(): number },
  table: Table,
  job: Pick<ImportJob, 'options' | 'progress'>,
) {
  const { columns, datesFrom1904, lastNameFirst } = table;
  const { total, order } = await survey(table, job);
  const latestBirthDate = instant(clock() + day);
  const context: Context = {
    columns,
    datesFrom1904,
    lastNameFirst,
    order,
    country: config.CLINIC_COUNTRY,
    latestBirthDate,
  };

  async function* batches() {
    let batch: ReadRow[] = [];
    for await (const row of table.rows()) {
      if (batch.push(readRow(row, context)) < batchRows) continue;
      yield batch;
      batch = [];
    }
    if (batch.length) yield batch;
  }
  return { columns, total, batches };
}

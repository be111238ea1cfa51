import type { ImportField, ImportOptions, ImportOutline } from '../../../contract/clinic/import.ts';
import { type DetailField, isDetail } from '../../../contract/clinic/import-columns.ts';
import {
  type Columns,
  chosenColumns,
  guessColumns,
  headerOf,
  isKnownHeader,
  putsLastNameFirst,
  recognisedColumns,
} from './columns.ts';
import { fieldNamedBy, headerSearchRows } from './file/headers.ts';
import { detached, longestCell, type Row, refusal, type Sheet, widestSheet } from './file/sheet.ts';
import { sheetsIn } from './file/sheets.ts';

export interface TableRow {
  number: number;
  /** An empty cell is left out. */
  cells: Partial<Record<ImportField, string>>;
  details: Partial<Record<DetailField, string>>;
  overflows: boolean;
}

/** What a file says, not yet checked. Its rows are never in memory together. */
export interface Table {
  columns: Columns;
  rows(): AsyncIterable<TableRow>;
  datesFrom1904: boolean;
  /** In the column that holds both names. */
  lastNameFirst: boolean;
}

/** Drops what cannot be seen, and the `="…"` or `'` by which people keep Excel from making a number of a text. */
const tidy = (cell: string) =>
  cell
    .slice(0, longestCell)
    .replace(/[\0\u00ad\u200b\u200e\u200f\u202a\u202c\ufeff]/g, '')
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim()
    .replace(/^=?"([^"]*)"$|^'(?=[\d+])/, '$1');

const isBlank = (cell: string) => !/\S/.test(cell);
const isNumbering = (cells: string[]) => cells.every((cell) => /^[\d.\s]*$/.test(cell));
const filledCells = ({ cells }: Row) => cells.filter(Boolean).length;

/** A sheet with the rows in which its header is looked for. */
interface Glimpse {
  sheet: Sheet;
  top: Row[];
  knownHeader: Row | undefined;
}

async function glimpseOf(sheet: Sheet): Promise<Glimpse> {
  const top: Row[] = [];
  for await (const { number, cells } of sheet.rows()) {
    if (cells.every(isBlank)) continue;
    const shortened = cells.slice(0, widestSheet).map((cell) => detached(cell.trim().slice(0, 100)));
    if (top.push({ number, cells: shortened }) === headerSearchRows) break;
  }
  return { sheet, top, knownHeader: top.find(isKnownHeader) };
}

async function* rowsBelow(sheet: Sheet, header: Row | undefined, columns: Columns): AsyncGenerator<TableRow> {
  for await (const { number, cells: texts } of sheet.rows()) {
    if (number <= (header?.number ?? 0)) continue;
    const [cells, details]: [TableRow['cells'], TableRow['details']] = [{}, {}];
    for (const [index, { field }] of columns.entries()) {
      const text = field && tidy(texts[index] ?? '');
      if (!field || !text) continue;
      if (isDetail(field)) details[field] = text;
      else cells[field] = text;
    }
    if (Object.keys(cells).length === 0 && isNumbering(texts)) continue;
    if (header?.cells.every((cell, index) => cell === (texts[index] ?? '').trim())) continue;
    yield { number, cells, details, overflows: sheet.cellsCanShift && !texts.slice(columns.length).every(isBlank) };
  }
}

/** How much a sheet looks like the list: by rows under a known header, by rows at all, or by that header alone. */
async function rankOf({ sheet, top, knownHeader }: Glimpse, trustsHeaders: boolean) {
  if (!knownHeader) return top.filter((row) => filledCells(row) > 1).length > 1 ? 'rows' : 'text';
  for await (const _ of rowsBelow(sheet, knownHeader, guessColumns(knownHeader.cells))) return 'list';
  return trustsHeaders ? 'header' : 'text';
}

/** `trustsHeaders`: nobody has said which column is which. */
async function findList(bytes: Buffer, options: ImportOptions, trustsHeaders: boolean) {
  const found: Partial<Record<Awaited<ReturnType<typeof rankOf>>, Glimpse>> = {};
  let hasRivals = false;
  for (const sheet of await sheetsIn(bytes, options)) {
    const glimpse = await glimpseOf(sheet);
    if (glimpse.top.length === 0) continue;
    const rank = await rankOf(glimpse, trustsHeaders);
    if (rank === 'list' && found.list) throw refusal('several_sheets');
    hasRivals ||= rank === 'rows' && found.rows !== undefined;
    found[rank] ??= glimpse;
  }
  if (hasRivals && !found.list && !trustsHeaders) throw refusal('several_sheets');
  const best = found.list ?? found.header ?? found.rows ?? found.text;
  if (!best) throw refusal('empty');
  return best;
}

/** Titles are narrower than the header, and a row with an address, a date or a long number is a patient's. */
function headerIn({ top, knownHeader }: Glimpse, { headerRow }: ImportOptions) {
  if (headerRow === 0) return undefined;
  if (headerRow) {
    const chosen = top.find(({ number }) => number === headerRow);
    if (!chosen) throw refusal('no_such_column', { row: headerRow });
    return chosen;
  }
  const widest = Math.max(...top.map(filledCells));
  const first = top.find((row) => filledCells(row) > widest / 2);
  return knownHeader ?? (first?.cells.some((cell) => /@|^[\d\s.,/()+-]{5,}$/.test(cell)) ? undefined : first);
}

/** A CSV row that is longer than the header has gone wrong. In a workbook, a column can simply lack its header. */
const widthOf = ({ sheet, top }: Glimpse, header: Row | undefined) =>
  header && sheet.cellsCanShift ? header.cells.length : Math.max(...top.map(({ cells }) => cells.length));

function columnsOf(list: Glimpse, header: Row | undefined, { columns }: ImportOptions) {
  if (columns) return chosenColumns(columns, header?.cells ?? [], widthOf(list, header));
  if (header && isKnownHeader(header)) return recognisedColumns(header);
  const known = list.top.flatMap(({ cells }) => cells.filter(fieldNamedBy)).slice(0, 10);
  throw refusal('no_header', { hint: known.length ? `found only ${known.join(', ')}` : undefined });
}

export async function openTable(bytes: Buffer, options: ImportOptions): Promise<Table> {
  const list = await findList(bytes, options, !options.columns);
  const header = headerIn(list, options);
  const columns = columnsOf(list, header, options);
  const { sheet } = list;
  const lastNameFirst =
    options.columns?.includes('fullNameLastFirst') ?? putsLastNameFirst(headerOf(columns, 'fullName'));
  return { columns, rows: () => rowsBelow(sheet, header, columns), datesFrom1904: sheet.datesFrom1904, lastNameFirst };
}

const sampleRows = 5;

export async function outlineOf(bytes: Buffer, options: ImportOptions): Promise<ImportOutline> {
  const list = await findList(bytes, options, false);
  const header = headerIn(list, options);
  const headers = Array.from({ length: widthOf(list, header) }, (_, index) => header?.cells[index] ?? '');
  const shown = list.top.slice(0, (header ? list.top.indexOf(header) + 1 : 0) + sampleRows);
  return {
    headerRow: header?.number ?? 0,
    columns: guessColumns(headers).map(({ header, field }) => ({
      header,
      field: field === 'fullName' && putsLastNameFirst(header) ? 'fullNameLastFirst' : field,
    })),
    rows: shown.map(({ number, cells }) => ({ row: number, cells })),
  };
}

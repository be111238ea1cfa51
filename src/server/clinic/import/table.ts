import type { ImportField, ImportOptions } from '../../../contract/api/patients.ts';
import type { Progress } from '../../../contract/headers.ts';
import { limits } from '../../../contract/limits.ts';
import { type Columns, columnsIn, fieldNamedBy, headerSearchRows } from './columns.ts';
import { longestCell, refusal, type Sheet } from './file/sheet.ts';

export interface TableRow {
  number: number;
  /** An empty cell is left out. */
  cells: Partial<Record<ImportField, string>>;
  overflows: boolean;
}

/** What a file says, not yet checked. */
export interface Table {
  columns: Columns;
  rows: TableRow[];
  datesFrom1904: boolean;
}

export type OnProgress = (progress: Progress) => void;

/** Drops what cannot be seen, and the `="…"` or `'` by which people keep Excel from making a number of a text. */
const tidy = (cell: string) =>
  cell
    .slice(0, longestCell)
    .replace(/[\0\u00ad\u200b\u200e\u200f\u202a\u202c\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^=?"([^"]*)"$|^'(?=[\d+])/, '$1');

/** The content decides, as names and media types are often wrong. The parsers are loaded on first use. */
async function sheetsIn(bytes: Buffer, options: ImportOptions) {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === 'd0cf11e0') throw refusal('old_or_locked_workbook');
  if (signature === '504b0304') return (await import('./file/xlsx.ts')).xlsxSheets(bytes);
  return [await (await import('./file/csv.ts')).csvSheet(bytes, options)];
}

function tableRow(columns: Columns, number: number, texts: string[], sheet: Sheet): TableRow | undefined {
  const cells: TableRow['cells'] = {};
  for (const [index, { field }] of columns.entries()) {
    const text = field && tidy(texts[index] ?? '');
    if (field && text) cells[field] = text;
  }
  const onlyNumbered = Object.keys(cells).length === 0 && /^[\d.\s]*$/.test(texts.join(''));
  const repeatsHeader = columns.every(({ header }, index) => header === (texts[index] ?? '').trim());
  if (onlyNumbered || repeatsHeader) return undefined;
  return { number, cells, overflows: sheet.cellsCanShift && texts.slice(columns.length).some((text) => text.trim()) };
}

/** A sheet with no header gives the rows in which one was looked for. */
async function readSheet(sheet: Sheet, progress: OnProgress): Promise<Table | string[][]> {
  let columns: Columns | undefined;
  const above: string[][] = [];
  const rows: TableRow[] = [];
  for await (const { number, cells } of sheet.rows) {
    if (!cells.some((cell) => cell.trim())) continue;
    if (!columns) {
      const first = cells.slice(0, 256);
      columns = columnsIn({ number, cells: first });
      if (!columns && above.push(first) === headerSearchRows) break;
      continue;
    }
    const row = tableRow(columns, number, cells, sheet);
    if (!row) continue;
    if (rows.push(row) > limits.importRows) throw refusal('too_many_rows');
    if (rows.length % 1000 === 0) progress({ stage: 'reading', done: rows.length });
  }
  return columns ? { columns, rows, datesFrom1904: sheet.datesFrom1904 } : above;
}

export async function readTable(bytes: Buffer, options: ImportOptions, progress: OnProgress) {
  let table: Table | undefined;
  let searched: string[][] = [];
  for (const sheet of await sheetsIn(bytes, options)) {
    const found = await readSheet(sheet, progress);
    if (Array.isArray(found)) searched = searched.length ? searched : found;
    else if (table?.rows.length && found.rows.length) throw refusal('several_sheets');
    else if (!table?.rows.length) table = found;
  }
  if (table) return table;
  if (searched.length === 0) throw refusal('empty');
  const known = searched.flat().filter(fieldNamedBy).slice(0, 10);
  throw refusal('no_header', { hint: known.length ? `found only ${known.join(', ')}` : undefined });
}

import { finished } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import type { ImportOptions } from '../../../../contract/clinic/import.ts';
import { decode, encodingOf } from './encoding.ts';
import { fieldNamedBy, headerSearchRows } from './headers.ts';
import { longestRow, type Row, refusal, type Sheet, spreadsheetRows } from './sheet.ts';

const separators = [',', ';', '\t', '|'];

/** The separator that makes a header of one of the first lines, or else the one that divides the most of them. */
function separatorIn(start: string) {
  const lines = start.split(/[\r\n]+/, headerSearchRows);
  const divided = separators.map((separator) => lines.map((line) => line.split(separator, 100)));
  const known = divided.map((rows) => Math.max(...rows.map((cells) => cells.filter(fieldNamedBy).length)));
  const reach = divided.map((rows) => rows.filter((cells) => cells.length > 1).length * 10_000 + rows.flat().length);
  const scores = Math.max(...known) > 1 ? known : reach;
  return separators[scores.indexOf(Math.max(...scores))];
}

/** A quotation mark in the middle of a cell is harmless. One that opens a cell by mistake takes in the next rows. */
const swallowedRows = (cell: string) => cell.startsWith('"') && /[\r\n]/.test(cell);

async function* rowsOf(bytes: Buffer, encoding: string): AsyncGenerator<Row> {
  const start = new TextDecoder(encoding).decode(bytes.subarray(0, 32 * 1024));
  if (/^\s*(<[?!a-z]|%PDF|\{\\rtf)/i.test(start)) throw refusal('unknown_format');
  // Excel obeys a first line such as `sep=;`, and neither shows nor counts it.
  const [sepLine = '', declared] = /^"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)/i.exec(start) ?? [];
  const parsed: Row[] = [];
  const parser = parse({
    delimiter: declared ?? separatorIn(start),
    record_delimiter: ['\r\n', '\n', '\r'],
    ltrim: true,
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    on_record(cells) {
      const number = rowsSoFar() + 1;
      if (cells.some(swallowedRows)) throw refusal('unclosed_quote', { row: number });
      parsed.push({ number, cells });
      records++;
      return null;
    },
  });
  let records = 0;
  const rowsSoFar = (): number => records + parser.info.empty_lines;
  const outcome = finished(parser.resume()).catch((error: unknown) => error);

  let [toSkip, rowLength] = [sepLine.length, 0];
  for await (const text of decode(bytes, encoding)) {
    const before = rowsSoFar();
    parser.write(text.slice(toSkip));
    toSkip = 0;
    if (parser.errored) break;
    rowLength = rowsSoFar() === before ? rowLength + text.length : 0;
    if (rowLength > longestRow) {
      throw refusal(/[\r\n]/.test(text) ? 'unclosed_quote' : 'too_large_unpacked', { row: before + 1 });
    }
    if (rowsSoFar() > spreadsheetRows) throw refusal('too_many_rows');
    yield* parsed.splice(0);
  }
  parser.end();
  const error = await outcome;
  if (error) throw error instanceof CsvError ? refusal('unclosed_quote', { row: rowsSoFar() + 1 }) : error;
  yield* parsed;
}

export async function csvSheet(bytes: Buffer, options: Pick<ImportOptions, 'encoding'>): Promise<Sheet> {
  const encoding = await encodingOf(bytes, options.encoding);
  return { rows: () => rowsOf(bytes, encoding), cellsCanShift: true, datesFrom1904: false };
}

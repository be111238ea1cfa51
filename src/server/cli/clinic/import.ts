import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Command, InvalidArgumentError, Option } from 'commander';
import {
  dateOrders,
  ImportOptions,
  type ImportReport,
  importEncodings,
  importProblems,
  importWarnings,
  leaveOutChoices,
} from '../../../contract/clinic/import.ts';
import { columnChoices } from '../../../contract/clinic/import-columns.ts';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { columnLetter } from '../../../contract/spreadsheet.ts';
import { importPatients } from '../../clinic/import/import.ts';
import { outlineOf } from '../../clinic/import/table.ts';
import { ApiError } from '../../platform/api-error.ts';
import { codeOf, OperatorError } from '../../platform/operator-error.ts';
import type { Platform } from '../../platform/platform.ts';
import { withExistingClinic } from '../existing-clinic.ts';
import { progressLine } from '../progress-line.ts';

const megabytes = clinicLimits.importBytes / 2 ** 20;

const settledBy: Record<string, string> = {
  ambiguous_encoding: ' (--encoding)',
  ambiguous_date: ' (--date-order)',
  no_header: ' (--columns)',
  duplicate_column: ' (--columns)',
};

async function readList(path: string) {
  const bytes = await buffer(createReadStream(path, { end: clinicLimits.importBytes })).catch((error: unknown) => {
    throw new OperatorError(`Cannot read ${path} (${codeOf(error)}); give the path of a CSV or xlsx file.`);
  });
  if (bytes.length > clinicLimits.importBytes)
    throw new OperatorError(`${path} is larger than ${megabytes} MB; split it.`);
  return bytes;
}

/** The lines quote the file, which must not be able to steer the terminal. */
const printable = (line: string) => line.replace(/\p{Cc}/gu, '\ufffd');

async function printOutline(bytes: Buffer, options: ImportOptions) {
  const { headerRow, columns, rows } = await outlineOf(bytes, options);
  const below = rows.filter(({ row }) => row > headerRow);
  for (const [index, { header }] of columns.entries()) {
    const samples = below.flatMap(({ cells }) => cells[index] || []).slice(0, 2);
    console.log(printable(`Column ${columnLetter(index)}${header && ` "${header}"`}: ${samples.join(' | ')}`));
  }
}

async function importList(platform: Platform, bytes: Buffer, options: ImportOptions) {
  const line = progressLine();
  try {
    return await importPatients(platform, bytes, {
      options,
      by: {},
      assertStillAllowed: async () => {},
      refusalToEdit: () => undefined,
      progress: ({ stage, done, total }) => line.show(`Rows, ${stage}`, done, total),
    });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const { detail = 'The import was interrupted; run it again', cause = '' } = error.details;
    if (cause === 'no_header' || cause === 'duplicate_column') await printOutline(bytes, options);
    throw new OperatorError(printable(`${detail}${settledBy[cause] ?? ''}.`));
  } finally {
    line.clear();
  }
}

/** Reads a flag as the API reads the option of that name. */
const readAs = (name: 'columns' | 'headerRow' | 'skipRows', expected: string) => (text: string) => {
  const { success, data } = ImportOptions.shape[name].safeParse(text);
  if (!success) throw new InvalidArgumentError(`Give ${expected}.`);
  return data;
};

const columnsHelp = `what each column holds, from the left, such as lastName,firstName,,phone: any of ${columnChoices.join(', ')} once each, with either one full name or the names apart`;

function* linesOf({ columns, preview, ...report }: ImportReport, dryRun: boolean | undefined) {
  const used = columns.filter(({ field }) => field).map(({ header, field }) => `${header} (${field})`);
  const unused = columns.filter(({ header, field }) => header && !field).map(({ header }) => header);
  yield `Columns: ${used.join(', ')}`;
  if (unused.length) yield `Not imported: ${unused.join(', ')}`;
  for (const { row, ...patient } of dryRun ? preview : []) {
    yield `Row ${row}: ${Object.values(patient).filter(Boolean).join(' | ')}`;
  }
  const see = (otherRow: number | undefined) => (otherRow ? ` (row ${otherRow})` : '');
  for (const { row, name, code, otherRow, fields, column } of report.warnings) {
    const which = fields && ` (${code === 'details_differ' ? '--fill-in adds ' : ''}${fields.join(', ')})`;
    yield `Row ${row}, ${name}${column ? `, ${column}` : ''}: ${importWarnings[code]}${which ?? see(otherRow)}.`;
  }
  for (const { row, what, name, column, value, code, otherRow } of report.leftOut) {
    const place = `${what === 'cell' ? 'a cell of ' : ''}row ${row}${name && `, ${name}`}${column && `, ${column}`}`;
    const why = code === 'on_request' ? 'As asked' : importProblems[code];
    yield `Left out ${place}${value ? ` "${value}"` : ''}: ${why}${see(otherRow)}.`;
  }
  for (const { row, column, value, code, otherRow } of report.problems) {
    const place = `Row ${row}${column && `, ${column}`}${value ? ` "${value}"` : ''}`;
    yield `${place}: ${importProblems[code]}${settledBy[code] ?? see(otherRow)}.`;
  }
  const unlisted = report.problemCount + report.warningCount - report.problems.length - report.warnings.length;
  if (unlisted) yield `And ${unlisted} more.`;
}

export const importCommand = new Command('import')
  .summary('import a patient list')
  .description(
    `Import patients from a CSV or xlsx file of up to ${clinicLimits.importRows} rows and ${megabytes} MB, all or nothing. ` +
      'People who are registered already are skipped. The clinic may be running.',
  )
  .argument('<file>', 'with a header row such as: First name, Last name, PESEL, Date of birth, E-mail, Phone')
  .option('--dry-run', 'show how the file is understood and what would happen, and import nobody')
  .addOption(new Option('--encoding <name>', 'for a file that does not show its own').choices(importEncodings))
  .addOption(new Option('--date-order <order>', 'for dates such as 01/03/1990').choices(dateOrders))
  .option('--columns <fields>', columnsHelp, readAs('columns', columnsHelp))
  .option('--header-row <row>', 'the row that names the columns; 0 if none does', readAs('headerRow', 'a row number'))
  .addOption(new Option('--leave-out <what>', 'go on without what has a problem, and list it').choices(leaveOutChoices))
  .option('--skip-rows <rows>', 'rows to leave out, such as 7,12', readAs('skipRows', 'row numbers such as 7,12'))
  .option('--fill-in', "fill registered patients' empty PESEL, e-mail and phone; nothing is overwritten")
  .action(async (path: string, options: ImportOptions) => {
    const bytes = await readList(path);
    const report = await withExistingClinic((platform) => importList(platform, bytes, options));
    for (const line of linesOf(report, options.dryRun)) console.log(printable(line));
    const { created, skipped, problemCount } = report;
    if (problemCount)
      throw new OperatorError(`Nobody was imported; correct the problems above (${problemCount}), or use --leave-out.`);
    console.log(`${options.dryRun ? 'Would create' : 'Created'}: ${created}. Skipped: ${skipped}.`);
    if (options.fillIn) console.log(`${options.dryRun ? 'Would fill in' : 'Filled in'}: ${report.filled}.`);
  });

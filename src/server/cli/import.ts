import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Command, Option } from 'commander';
import {
  dateOrders,
  type ImportOptions,
  type ImportReport,
  importEncodings,
  importProblems,
  importWarnings,
} from '../../contract/api/patients.ts';
import { limits } from '../../contract/limits.ts';
import { carryOutImport, type ImportJob, importEntry, planImport } from '../clinic/import/import.ts';
import { transaction } from '../platform/db/transaction.ts';
import { ApiError } from '../platform/http/api-error.ts';
import { codeOf, OperatorError } from '../platform/operator-error.ts';
import type { Platform } from '../platform/platform.ts';
import { record } from '../security/audit/record.ts';
import { withExistingClinic } from './existing-clinic.ts';
import { progressLine } from './progress-line.ts';

const megabytes = limits.importBytes / 2 ** 20;

const settledBy: Record<string, string> = { ambiguous_encoding: ' (--encoding)', ambiguous_date: ' (--date-order)' };

async function readList(path: string) {
  const bytes = await buffer(createReadStream(path, { end: limits.importBytes })).catch((error: unknown) => {
    throw new OperatorError(`Cannot read ${path} (${codeOf(error)}); give the path of a CSV or xlsx file.`);
  });
  if (bytes.length > limits.importBytes) throw new OperatorError(`${path} is larger than ${megabytes} MB; split it.`);
  return bytes;
}

async function importList(platform: Platform, bytes: Buffer, options: ImportOptions) {
  const line = progressLine();
  const job: ImportJob = {
    options,
    attribute: (event) => ({ at: platform.clock(), ...event }),
    progress: ({ stage, done, total }) => line.show(`Rows, ${stage}`, done, total),
  };
  try {
    const plan = await planImport(platform, bytes, job);
    return await transaction(platform, async (platform) => {
      const report = await carryOutImport(platform, plan);
      await record(platform, [job.attribute(importEntry(options, report))]);
      return report;
    });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const { detail = 'An account was changed meanwhile; run the import again', cause = '' } = error.details;
    throw new OperatorError(`${detail}${settledBy[cause] ?? ''}.`);
  } finally {
    line.clear();
  }
}

function* linesOf({ columns, preview, ...report }: ImportReport, dryRun: boolean | undefined) {
  const used = columns.filter(({ field }) => field).map(({ header, field }) => `${header} (${field})`);
  const unused = columns.filter(({ header, field }) => header && !field).map(({ header }) => header);
  yield `Columns: ${used.join(', ')}`;
  if (unused.length) yield `Not imported: ${unused.join(', ')}`;
  for (const { row, ...patient } of dryRun ? preview : []) {
    yield `Row ${row}: ${Object.values(patient).filter(Boolean).join(' | ')}`;
  }
  const see = (otherRow: number | undefined) => (otherRow ? ` (row ${otherRow})` : '');
  for (const { row, name, code, otherRow } of report.warnings) {
    yield `Row ${row}, ${name}: ${importWarnings[code]}${see(otherRow)}.`;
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
    `Import patients from a CSV or xlsx file of up to ${limits.importRows} rows and ${megabytes} MB, all or nothing. ` +
      'People who are registered already are skipped. The clinic may be running.',
  )
  .argument('<file>', 'with a header row such as: First name, Last name, PESEL, Date of birth, E-mail, Phone')
  .option('--dry-run', 'show how the file is understood and what would happen, and import nobody')
  .addOption(new Option('--encoding <name>', 'for a file that does not show its own').choices(importEncodings))
  .addOption(new Option('--date-order <order>', 'for dates such as 01/03/1990').choices(dateOrders))
  .action(async (path: string, options: ImportOptions) => {
    const bytes = await readList(path);
    const report = await withExistingClinic((platform) => importList(platform, bytes, options));
    // The lines quote the file, which must not be able to steer the terminal.
    for (const line of linesOf(report, options.dryRun)) console.log(line.replace(/\p{Cc}/gu, '\ufffd'));
    const { created, skipped, problemCount } = report;
    if (problemCount) throw new OperatorError(`Nobody was imported; correct the problems above (${problemCount}).`);
    console.log(`${options.dryRun ? 'Would create' : 'Created'}: ${created}. Skipped: ${skipped}.`);
  });

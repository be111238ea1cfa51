import { setImmediate as nextTurn } from 'node:timers/promises';
import { type ImportOptions, type ImportReport, reportLimits } from '../../../contract/api/patients.ts';
import { BoundedQueue } from '../../platform/bounded-queue.ts';
import { isDuplicate } from '../../platform/db/errors.ts';
import { takeTurn } from '../../platform/db/transaction.ts';
import { ApiError } from '../../platform/http/api-error.ts';
import type { Platform } from '../../platform/platform.ts';
import { record } from '../../security/audit/record.ts';
import { type Attribute, insertsFor } from './inserts.ts';
import { matchPatients } from './matching.ts';
import { listPatients, type PatientList } from './patient-list.ts';
import { countAccounts } from './store.ts';
import { type OnProgress, readTable } from './table.ts';

export interface ImportJob {
  options: ImportOptions;
  attribute: Attribute;
  progress: OnProgress;
}

async function planFor(platform: Platform, list: PatientList, job: ImportJob) {
  const accountsBefore = await countAccounts(platform.db);
  const { newcomers, skipped, warnings, ...matches } = await matchPatients(platform, list);
  const problems = [...list.problems, ...matches.problems].sort((a, b) => a.row - b.row);
  const shownWarnings = warnings.slice(0, reportLimits.findings);
  const report: ImportReport = {
    created: problems.length ? 0 : newcomers.length,
    skipped,
    columns: list.columns,
    preview: list.patients.slice(0, reportLimits.preview),
    problemCount: problems.length,
    problems: problems.slice(0, reportLimits.findings),
    warningCount: warnings.length,
    warnings: shownWarnings.map(({ accountId: _, ...warning }) => warning),
  };
  const toCreate = job.options.dryRun || problems.length ? [] : newcomers;
  return {
    list,
    job,
    report,
    accountsBefore,
    mentionedIds: [...new Set(shownWarnings.flatMap(({ accountId }) => accountId ?? []))],
    inserts: await insertsFor(platform, toCreate, job.attribute),
  };
}

type Plan = Awaited<ReturnType<typeof planFor>>;

/** A large file takes hundreds of megabytes to check, so a process checks one at a time. */
export const importQueue = new BoundedQueue(1, 4);

/** Does all the slow work and writes nothing, as SQLite has one writer for the whole clinic. */
export const planImport = (platform: Platform, bytes: Buffer, job: ImportJob) =>
  importQueue.run(true, async () => {
    const table = await readTable(bytes, job.options, job.progress);
    return planFor(platform, await listPatients(platform, table, job.options, job.progress), job);
  });

/** Imports take turns, and one that was overtaken plans again. No constraint knows a patient who has no PESEL. */
async function upToDate(platform: Platform, plan: Plan) {
  if (plan.inserts.length === 0) return plan;
  await takeTurn(platform.db, 'patient import');
  return (await countAccounts(platform.db)) === plan.accountsBefore ? plan : planFor(platform, plan.list, plan.job);
}

/** Call it inside a transaction. */
export async function carryOutImport(platform: Platform, plan: Plan) {
  const { inserts, report, mentionedIds, job } = await upToDate(platform, plan);
  for (const [index, insert] of inserts.entries()) {
    await platform.db.executeQuery(insert).catch((error: unknown) => {
      throw isDuplicate(error) ? new ApiError('changed_meanwhile') : error;
    });
    const done = Math.floor((report.created * (index + 1)) / inserts.length);
    if (index % 10 === 0 || done === report.created) job.progress({ stage: 'saving', done, total: report.created });
    await nextTurn();
  }
  // A warning tells something of a registered patient, as a search would.
  await record(
    platform,
    mentionedIds.map((subjectId) => job.attribute({ action: 'account.listed', subjectId })),
  );
  return report;
}

/** The audit entry of the import as a whole. One that was stopped by problems has only shown a preview. */
export const importEntry = ({ dryRun }: ImportOptions, { created, skipped, problemCount }: ImportReport) => ({
  action: dryRun || problemCount ? ('patients.import_previewed' as const) : ('patients.imported' as const),
  detail: `new ${created}, skipped ${skipped}, problems ${problemCount}`,
});

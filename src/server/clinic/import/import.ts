import type { ImportReport } from '../../../contract/clinic/import.ts';
import { ApiError } from '../../platform/api-error.ts';
import { BoundedQueue } from '../../platform/bounded-queue.ts';
import { transaction } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { record } from '../../security/audit/record.ts';
import { Check } from './checking.ts';
import type { ImportJob } from './job.ts';
import { listPatients, type PatientList } from './patient-list.ts';
import { finishImports, save } from './saving.ts';
import { beginStaging, discard, findImport, lastTurn } from './staging.ts';
import { openTable } from './table.ts';

/** A process takes one file at a time, which bounds its memory. */
export const importQueue = new BoundedQueue(1, 4);

/** Checks the list and, if all is well, decides it. Undefined if the check has to be made again. */
async function attempt(platform: Platform, list: PatientList, job: ImportJob, contested: Set<string>) {
  const turn = (await lastTurn(platform.db)) + 1;
  await finishImports(platform);
  const staging = job.options.dryRun ? undefined : await beginStaging(platform, job);
  try {
    const contestedBefore = contested.size;
    const check = new Check(platform, list, job, contested);
    const report = await check.run(async (changes) => staging?.add(changes));
    // The first of two rows that claim an account has been taken for certain.
    if (contested.size > contestedBefore) return undefined;
    if (report.problemCount) return { report };
    const { fillIn, expectedFillDigest } = job.options;
    if (
      expectedFillDigest !== undefined &&
      !platform.keys.indexValues(check.fillingsHash()).includes(expectedFillDigest)
    )
      throw new ApiError('changed_meanwhile');
    if (fillIn) report.fillDigest = platform.keys.mac('index', check.fillingsHash());
    if (!staging) return { report };
    return (await staging.decide(turn, report)) ? { report, decidedId: staging.importId } : undefined;
  } finally {
    // If this fails too, a job deletes what is left.
    if (staging) await discard(platform, staging.importId).catch(() => undefined);
  }
}

async function recordPreview(platform: Platform, { by }: ImportJob, { created, skipped, problemCount }: ImportReport) {
  const detail = `new ${created}, skipped ${skipped}, problems ${problemCount}`;
  await transaction(platform, (platform) =>
    record(platform, [{ ...by, at: platform.clock(), action: 'patients.import_previewed', detail }]),
  );
}

/** All or nothing: whatever happens to this process, a list is either never decided or saved to its end. */
export const importPatients = (platform: Platform, bytes: Buffer, job: ImportJob) =>
  importQueue.run(true, async (): Promise<ImportReport> => {
    await job.assertStillAllowed(platform.db);
    const list = await listPatients(platform, await openTable(bytes, job.options), job);
    const contested = new Set<string>();
    let outcome: Awaited<ReturnType<typeof attempt>>;
    do outcome = await attempt(platform, list, job, contested);
    while (!outcome);

    const { report, decidedId } = outcome;
    if (!decidedId) {
      await job.assertStillAllowed(platform.db);
      await recordPreview(platform, job, report);
      return report;
    }
    const total = report.created + report.filled;
    await save(platform, decidedId, { saved: (done) => job.progress({ stage: 'saving', done, total }) });
    const { created, skipped, filled } = (await findImport(platform, decidedId)).summary;
    return { ...report, created, skipped, filled };
  });

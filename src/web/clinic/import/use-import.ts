import { useRef, useState } from 'react';
import type { Sent } from '../../../contract/api.ts';
import type { ImportOutline, ImportReport } from '../../../contract/clinic/import.ts';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { Progress } from '../../../contract/headers.ts';
import { ApiError, failedWith } from '../../kit/api/api-error.ts';
import { request } from '../../kit/api/client.ts';
import { readResponse } from '../../kit/api/http.ts';
import { runLongJob } from '../../kit/api/long-job.ts';

/** What a person settles where a file is ambiguous or flawed. */
export type Choices = Omit<Sent<'POST /patients/import', 'query'>, 'dryRun' | 'skipRows' | 'expectedFillDigest'> & {
  skipRows?: number[];
};

type Stage =
  | { name: 'working'; progress?: Progress }
  | { name: 'outlined'; outline: ImportOutline }
  /** `rechecking`: the choices have changed, and the report stays until the next. `outdated`: an earlier one was. */
  | { name: 'checked'; report: ImportReport; rechecking?: boolean; progress?: Progress; outdated?: boolean }
  | { name: 'imported'; report: ImportReport }
  | { name: 'failed'; error: unknown };

export type ImportJob = { file: File; choices: Choices; stage: Stage };

const xlsx = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

function bodyOf(file: File) {
  if (file.size > clinicLimits.importBytes) throw new ApiError('too_large');
  // Windows calls a CSV file an Excel one, so the type goes by the name.
  return new Blob([file], { type: /\.xlsx$/i.test(file.name) ? xlsx : 'text/csv' });
}

async function outlined(file: File, { encoding, headerRow }: Choices): Promise<Stage> {
  const response = await request('POST /patients/import/outline', {
    body: bodyOf(file),
    query: { encoding, headerRow },
  });
  return { name: 'outlined', outline: await readResponse(response) };
}

const needsColumns = (error: unknown) =>
  error instanceof ApiError && ['no_header', 'duplicate_column'].includes(error.details.cause ?? '');

const fail = (error: unknown): Stage => ({ name: 'failed', error });

type OnProgress = (progress: Progress) => void;

function upload(file: File, choices: Choices, more: Sent<'POST /patients/import', 'query'>, onProgress: OnProgress) {
  const query = { ...choices, skipRows: choices.skipRows?.join(','), ...more };
  return runLongJob('POST /patients/import', { body: bodyOf(file), query, quiet: Boolean(more.dryRun) }, onProgress);
}

async function checked(file: File, choices: Choices, onProgress: OnProgress, outdated = false): Promise<Stage> {
  try {
    return { name: 'checked', report: await upload(file, choices, { dryRun: 'true' }, onProgress), outdated };
  } catch (error) {
    if (needsColumns(error)) return outlined(file, choices);
    throw error;
  }
}

async function imported(file: File, choices: Choices, shown: ImportReport, onProgress: OnProgress): Promise<Stage> {
  try {
    const report = await upload(file, choices, { expectedFillDigest: shown.fillDigest }, onProgress);
    return report.problemCount > 0 ? { name: 'checked', report } : { name: 'imported', report };
  } catch (error) {
    if (failedWith(error, 'changed_meanwhile')) return checked(file, choices, onProgress, true);
    throw error;
  }
}

export function useImport() {
  const [job, setJob] = useState<ImportJob>();
  const queue = useRef({ latest: 0, running: Promise.resolve() });

  /** One request at a time, and only for the latest wish. `waiting` is shown meanwhile. */
  function run(file: File, choices: Choices, waiting: Stage, work: (onProgress: OnProgress) => Promise<Stage>) {
    const turn = ++queue.current.latest;
    const isLatest = () => turn === queue.current.latest;
    const show = (stage: Stage) => isLatest() && setJob({ file, choices, stage });
    show(waiting);
    queue.current.running = queue.current.running.then(async () => {
      if (isLatest()) show(await work((progress) => show({ ...waiting, ...{ progress } })).catch(fail));
    });
    return queue.current.running;
  }

  return {
    job,
    check(file: File, choices: Choices = {}) {
      const shown = job?.file === file && job.stage.name === 'checked' && job.stage.report;
      const waiting: Stage = shown ? { name: 'checked', report: shown, rechecking: true } : { name: 'working' };
      void run(file, choices, waiting, (onProgress) => checked(file, choices, onProgress));
    },
    commit({ file, choices }: ImportJob, shown: ImportReport) {
      void run(file, choices, { name: 'working' }, (onProgress) => imported(file, choices, shown, onProgress));
    },
    outline: ({ file, stage }: ImportJob, choices: Choices) => run(file, choices, stage, () => outlined(file, choices)),
  };
}

import { useState } from 'react';
import type { Sent } from '../../../contract/api.ts';
import type { ImportOutline, ImportReport } from '../../../contract/clinic/import.ts';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { Progress } from '../../../contract/headers.ts';
import { ApiError } from '../../kit/api/api-error.ts';
import { request } from '../../kit/api/client.ts';
import { readResponse } from '../../kit/api/http.ts';
import { runLongJob } from '../../kit/api/long-job.ts';

/** What a person settles where a file is ambiguous or flawed. */
export type Choices = Omit<Sent<'POST /patients/import', 'query'>, 'dryRun' | 'skipRows'> & { skipRows?: number[] };

type Stage =
  | { name: 'working'; progress?: Progress }
  | { name: 'outlined'; outline: ImportOutline }
  | { name: 'checked' | 'imported'; report: ImportReport }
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

export function useImport() {
  const [job, setJob] = useState<ImportJob>();
  const fail = (error: unknown): Stage => ({ name: 'failed', error });

  async function upload(file: File, choices: Choices, { dryRun }: { dryRun: boolean }) {
    const show = (stage: Stage) => setJob({ file, choices, stage });
    show({ name: 'working' });
    try {
      const parts = { body: bodyOf(file), query: { ...choices, skipRows: choices.skipRows?.join(','), dryRun } };
      const report = await runLongJob('POST /patients/import', parts, (progress) =>
        show({ name: 'working', progress }),
      );
      show({ name: dryRun || report.problemCount > 0 ? 'checked' : 'imported', report });
    } catch (error) {
      show(needsColumns(error) ? await outlined(file, choices).catch(fail) : fail(error));
    }
  }

  return {
    job,
    check: (file: File, choices: Choices = {}) => void upload(file, choices, { dryRun: true }),
    commit: ({ file, choices }: ImportJob) => void upload(file, choices, { dryRun: false }),
    async outline(file: File, choices: Choices) {
      const stage = await outlined(file, choices).catch(fail);
      setJob((current) => (current?.file === file ? { file, choices, stage } : current));
    },
  };
}

import { useState } from 'react';
import type { ImportOptions, ImportReport } from '../../contract/api/patients.ts';
import type { Progress } from '../../contract/headers.ts';
import { limits } from '../../contract/limits.ts';
import { ApiError } from '../api/api-error.ts';
import { runLongJob } from '../api/long-job.ts';

/** What a person settles where a file is ambiguous. */
export type Choices = Omit<ImportOptions, 'dryRun'>;

type Stage =
  | { name: 'working'; progress?: Progress }
  | { name: 'checked' | 'imported'; report: ImportReport }
  | { name: 'failed'; error: unknown };

export type ImportJob = { file: File; choices: Choices; stage: Stage };

const xlsx = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export function useImport() {
  const [job, setJob] = useState<ImportJob>();

  async function upload(file: File, choices: Choices, { dryRun }: { dryRun: boolean }) {
    const show = (stage: Stage) => setJob({ file, choices, stage });
    show({ name: 'working' });
    try {
      if (file.size > limits.importBytes) throw new ApiError('too_large');
      // Windows calls a CSV file an Excel one, so the type goes by the name.
      const body = new Blob([file], { type: /\.xlsx$/i.test(file.name) ? xlsx : 'text/csv' });
      const parts = { body, query: { ...choices, dryRun } };
      const report = await runLongJob('POST /patients/import', parts, (progress) =>
        show({ name: 'working', progress }),
      );
      show({ name: dryRun || report.problemCount > 0 ? 'checked' : 'imported', report });
    } catch (error) {
      show({ name: 'failed', error });
    }
  }

  return {
    job,
    check: (file: File, choices: Choices = {}) => void upload(file, choices, { dryRun: true }),
    commit: ({ file, choices }: ImportJob) => void upload(file, choices, { dryRun: false }),
  };
}

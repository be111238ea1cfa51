import { useState } from 'react';
import type { ImportReport } from '../../contract/api/patients.ts';
import type { Progress } from '../../contract/headers.ts';
import { limits } from '../../contract/limits.ts';
import { ApiError } from '../api/api-error.ts';
import { runLongJob } from '../api/long-job.ts';

type ImportState =
  | { name: 'working'; progress?: Progress }
  | { name: 'checked' | 'imported'; report: ImportReport }
  | { name: 'failed'; error: unknown };

const xlsx = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export function useImport() {
  const [state, setState] = useState<ImportState>();

  async function upload(file: File, dryRun: boolean) {
    setState({ name: 'working' });
    try {
      if (file.size > limits.importBytes) throw new ApiError('too_large');
      // Windows calls a CSV file an Excel one, so the type goes by the name.
      const body = new Blob([file], { type: /\.xlsx$/i.test(file.name) ? xlsx : 'text/csv' });
      const report = await runLongJob('POST /patients/import', { body, query: { dryRun } }, (progress) =>
        setState({ name: 'working', progress }),
      );
      setState({ name: dryRun || report.problems.length > 0 ? 'checked' : 'imported', report });
    } catch (error) {
      setState({ name: 'failed', error });
    }
  }

  return { state, check: (file: File) => upload(file, true), commit: (file: File) => upload(file, false) };
}

import { setTimeout as sleep } from 'node:timers/promises';
import { progressMediaType } from '../../src/contract/headers.ts';
import { upload } from '../../test/support/import.ts';
import { inventedPatientsCsv } from '../../test/support/patient-lists.ts';
import { openConnection } from '../connection.ts';
import { signIn } from '../lab.ts';
import { ask, megabytes, percentile } from '../load.ts';
import { noteReads, sessionChecks } from '../questions.ts';
import { inUnit, report, under, whole } from '../report.ts';

const rows = 50_000;

/** Asks 50 times a second until `busy` settles, and describes how long the answers took. */
async function waitsDuring(busy, clinic, question) {
  const connection = await openConnection(clinic);
  const waits = [];
  do {
    const start = performance.now();
    await ask(connection, question);
    waits.push(performance.now() - start);
  } while (await Promise.race([busy.then(() => false), sleep(20, true)]));
  connection.close();
  return `p95 ${whole(percentile(waits, 0.95))} ms, longest ${whole(Math.max(...waits))} ms`;
}

export async function importPatients(lab, database) {
  const clinic = await lab.clinic(database, 1000, { keep: false });
  const [{ cookie }] = await signIn(clinic, 'staff', ['reception']);
  const [[check], [noteRead]] = [await sessionChecks(clinic), await noteReads(clinic)];
  const file = inventedPatientsCsv(rows);

  const start = performance.now();
  const uploading = upload(clinic.visitor(), file, '', { cookie, accept: progressMediaType });
  const waits = Promise.all([check, noteRead].map((question) => waitsDuring(uploading, clinic, question)));
  const lines = (await uploading).text.trim().split('\n');
  const seconds = (performance.now() - start) / 1000;
  if (JSON.parse(lines.at(-1)).result?.created !== rows) throw new Error(`The import failed: ${lines.at(-1)}`);

  const [checks, reads] = await waits;
  const details = [
    `${lines.length - 1} progress lines`,
    `session checks meanwhile ${checks}`,
    `note reads ${reads}`,
    `peak memory ${whole(megabytes(clinic, 'VmHWM'))} MB`,
  ];
  report(`Importing ${whole(rows)} rows, ${database}`, under(30, inUnit('s'))(seconds), details.join('; '));
}

import { setTimeout as sleep } from 'node:timers/promises';
import { progressMediaType } from '../../src/contract/headers.ts';
import { upload } from '../../test/support/clinic/import.ts';
import { inventedPatientsCsv, workbook } from '../../test/support/clinic/patient-lists.ts';
import { openConnection } from '../connection.ts';
import { signIn } from '../lab.ts';
import { ask, megabytes, percentile } from '../load.ts';
import { noteReads, sessionChecks } from '../questions.ts';
import { inUnit, report, under, whole } from '../report.ts';

const rows = 100_000;

/** Asks 50 times a second until `busy` settles, and returns how long each answer took. */
async function waitsDuring(busy, clinic, question) {
  const connection = await openConnection(clinic);
  const waits = [];
  do {
    const start = performance.now();
    await ask(connection, question);
    waits.push(performance.now() - start);
  } while (await Promise.race([busy.then(() => false), sleep(20, true)]));
  connection.close();
  return waits;
}

const describe = (waits) => `p95 ${whole(percentile(waits, 0.95))} ms, longest ${whole(Math.max(...waits))} ms`;

async function measure(clinic, name, file, query, expected) {
  const [{ cookie }] = await signIn(clinic, 'staff', ['reception']);
  // A note read writes an audit entry, so it needs SQLite's one writer.
  // An import outlasts a proof, so these sessions are unbound.
  const unbound = { bound: false };
  const [[check], [noteRead]] = [(await sessionChecks(clinic, unbound))(), (await noteReads(clinic, unbound))()];

  const start = performance.now();
  const uploading = upload(clinic.visitor(), file, query, { cookie, accept: progressMediaType });
  const waits = Promise.all([check, noteRead].map((question) => waitsDuring(uploading, clinic, question)));
  const last = (await uploading).text.trim().split('\n').at(-1);
  const seconds = (performance.now() - start) / 1000;
  if (JSON.parse(last).result?.[expected] !== rows) throw new Error(`The import failed: ${last.slice(0, 500)}`);

  const [checks, reads] = await waits;
  const size = `a file of ${whole(file.length / 2 ** 20)} MB`;
  report(name, under(60, inUnit('s'))(seconds), size);
  report('Its peak memory', under(250, inUnit('MB'))(megabytes(clinic, 'VmHWM')), 'of the whole server');
  const longest = under(500, inUnit('ms'))(Math.max(...checks, ...reads));
  report('The longest wait meanwhile', longest, `session checks ${describe(checks)}; note reads ${describe(reads)}`);
}

export async function importPatients(lab, database) {
  const clinic = await lab.clinic(database, 1000, { keep: false });
  await measure(clinic, `Importing ${whole(rows)} rows of CSV, ${database}`, inventedPatientsCsv(rows), '', 'created');

  // A process of its own, for a peak of its own.
  await clinic.stop();
  const restarted = Object.assign(await lab.start(clinic.settings), { services: clinic.services, patients: 1000 });
  const lines = inventedPatientsCsv(rows, rows).toString().trim().split('\n');
  const file = workbook([lines.map((line) => line.split(','))]);
  await measure(restarted, `Importing ${whole(rows)} more from xlsx, ${database}`, file, '', 'created');
}

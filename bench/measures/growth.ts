import { openConnection } from '../connection.ts';
import { deskRequests } from '../desk.ts';
import { everydayRequests } from '../everyday.ts';
import { percentile } from '../load.ts';
import { recordRequests } from '../records.ts';
import { atMost, inUnit, report, times } from '../report.ts';

const warmUps = 200;
const samples = 800;

/** One request at a time, to the small clinic and the large one in turn. */
export async function growth(lab, database) {
  const clinics = [await lab.clinic(database, 10_000), await lab.clinic(database, 100_000)];
  const sides = [];
  for (const clinic of clinics)
    sides.push({
      requests: {
        ...(await everydayRequests(clinic)),
        ...(await deskRequests(clinic)),
        ...(await recordRequests(clinic)),
      },
    });
  for (const [index, side] of sides.entries()) side.connection = await openConnection(clinics[index]);

  // Booking goes last, as the mail that it queues keeps the servers busy afterwards.
  const names = Object.keys(sides[0].requests).filter((name) => name !== 'booking');
  for (const name of [...names, 'booking']) {
    const timings = sides.map(() => []);
    for (let turn = 0; turn < warmUps + samples; turn++) {
      for (const [index, { requests, connection }] of sides.entries()) {
        timings[index].push((await requests[name](connection)).milliseconds);
      }
    }
    const [small, large] = timings.map((all) => percentile(all.slice(warmUps), 0.95));
    const detail = [large, small].map(inUnit('ms')).join(' against ');
    report(`p95 at ten times the data: ${name}, ${database}`, atMost(1.5, times)(large / small), detail);
  }
  for (const { connection } of sides) connection.close();
}

import { setTimeout as sleep } from 'node:timers/promises';
import { everydayRequests } from '../everyday.ts';
import { ask, median, megabytes, throughput } from '../load.ts';
import { pick } from '../population.ts';
import { noteReads, sessionChecks } from '../questions.ts';
import { atMost, inUnit, report, times, under, whole } from '../report.ts';

const inMegabytes = inUnit('MB');

/** Every everyday request, session checks and note reads, in equal shares and as fast as they are answered. */
async function mixedLoad(clinic) {
  const repeated = [await sessionChecks(clinic), await noteReads(clinic)];
  const kinds = [
    ...Object.values(await everydayRequests(clinic)),
    ...repeated.map((questions) => (connection) => ask(connection, pick(questions))),
  ];
  return (seconds) => throughput(clinic, (connection) => pick(kinds)(connection), seconds);
}

export async function memory(lab, database) {
  const clinic = await lab.clinic(database, 100_000);
  await sleep(5000);
  report(`Memory when idle, ${database}`, under(150, inMegabytes)(megabytes(clinic)), '5 s after the start');
  const { perSecond } = await (await mixedLoad(clinic))(15);
  const peak = under(300, inMegabytes)(megabytes(clinic, 'VmHWM'));
  report(`Memory under load, ${database}`, peak, `the peak in 15 s of mixed requests at ${whole(perSecond)}/s`);

  await clinic.stop();
  const start = performance.now();
  await lab.start(clinic.settings);
  const seconds = (performance.now() - start) / 1000;
  report(`A restart, ${database}`, under(3, inUnit('s'))(seconds), 'until it listens, with 1,000,000 visits');
}

export async function soak(lab, database) {
  const clinic = await lab.clinic(database, 10_000, { keep: false });
  const load = await mixedLoad(clinic);
  const minutes = [];
  let requests = 0;
  while (minutes.length < 10) {
    const readings = [];
    while (readings.length < 12) {
      requests += 5 * (await load(5)).perSecond;
      readings.push(megabytes(clinic));
    }
    minutes.push(median(readings));
  }
  const [byMinute, peak] = [minutes.map(whole).join(', '), inMegabytes(megabytes(clinic, 'VmHWM'))];
  const detail = `by minute ${byMinute} MB; peak ${peak}; ${whole(requests)} requests`;
  report(`Memory in minute 10 against minute 3, ${database}`, atMost(1.1, times)(minutes[9] / minutes[2]), detail);
}

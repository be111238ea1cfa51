import { setTimeout as sleep } from 'node:timers/promises';
import { everydayRequests } from '../everyday.ts';
import { ask, median, megabytes, throughput } from '../load.ts';
import { pick } from '../population.ts';
import { noteReads, sessionChecks } from '../questions.ts';
import { atMost, inUnit, report, times, under, whole } from '../report.ts';

const inMegabytes = inUnit('MB');

/** Every everyday request, session checks and note reads, in equal shares and as fast as they are answered. */
async function mixedLoad(clinic) {
  const proven = [await sessionChecks(clinic), await noteReads(clinic)];
  const everyday = Object.values(await everydayRequests(clinic));
  return (seconds) => {
    const repeated = proven
      .map((fresh) => fresh())
      .map((questions) => (connection) => ask(connection, pick(questions)));
    return throughput(clinic, (connection) => pick([...everyday, ...repeated])(connection), seconds);
  };
}

export async function memory(lab, database) {
  const clinic = await lab.clinic(database, 100_000);
  await sleep(5000);
  report(`Memory when idle, ${database}`, under(150, inMegabytes)(megabytes(clinic)), '5 s after the start');
  const { perSecond } = await (await mixedLoad(clinic))(12);
  const peak = under(300, inMegabytes)(megabytes(clinic, 'VmHWM'));
  report(`Memory under load, ${database}`, peak, `the peak in 12 s of mixed requests at ${whole(perSecond)}/s`);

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
  while (minutes.length < 30) {
    const readings = [];
    while (readings.length < 12) {
      requests += 5 * (await load(5)).perSecond;
      readings.push(megabytes(clinic));
    }
    console.error(`Minute ${minutes.push(median(readings))}: ${inMegabytes(minutes.at(-1))}`);
  }
  const [byMinute, peak] = [minutes.map(whole).join(', '), inMegabytes(megabytes(clinic, 'VmHWM'))];
  const detail = `by minute ${byMinute} MB; peak ${peak}; ${whole(requests)} requests`;
  const growth = median(minutes.slice(25)) / median(minutes.slice(5, 10));
  report(`Memory in minutes 26 to 30 against 6 to 10, ${database}`, atMost(1.05, times)(growth), detail);
}

import { readFileSync } from 'node:fs';
import { openConnection } from './connection.ts';

export const connections = 32;
const roundSeconds = 2;

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
export const median = (values) => percentile(values, 0.5);

/** Of all the process's threads. Linux counts it in hundredths of a second. */
function cpuSeconds({ pid }) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11);
  return (Number(user) + Number(system)) / 100;
}

/** `VmRSS` is now, and `VmHWM` the peak. */
export const megabytes = ({ pid }, field = 'VmRSS') =>
  (Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1024) / 1e6;

/** Sends a request, and fails the run unless the answer has this status and holds this text. */
export async function ask(connection, { bytes, status = 200, holds }) {
  const answer = await connection.send(bytes);
  if (answer.status === status && answer.body.includes(holds)) return answer;
  throw new Error(`Expected ${status} with ${holds}, got ${answer.status} ${answer.body}`);
}

/** Keeps every connection busy with `work(connection, its number)`, each starting anew as soon as it is answered. */
export async function throughput(server, work, seconds, atOnce = connections) {
  const opened = await Promise.all(Array.from({ length: atOnce }, () => openConnection(server)));
  const [start, cpuAtStart] = [performance.now(), cpuSeconds(server)];
  let answers = 0;
  await Promise.all(
    opened.map(async (connection, number) => {
      for (; performance.now() - start < seconds * 1000; answers++) await work(connection, number);
      connection.close();
    }),
  );
  return {
    perSecond: (answers * 1000) / (performance.now() - start),
    cpuMicroseconds: ((cpuSeconds(server) - cpuAtStart) * 1e6) / answers,
  };
}

/** A side on which each connection repeats one of the questions. */
export const repeating = (server, questions) => (seconds, atOnce) =>
  throughput(server, (connection, number) => ask(connection, questions[number % questions.length]), seconds, atOnce);

/** The same, for questions that `fresh` makes anew for each round. */
export const renewing = (server, fresh) => (seconds, atOnce) => repeating(server, fresh())(seconds, atOnce);

export const alone = (side) => (seconds) => side(seconds, 1);

/** Warms each side up, then lets them take turns, so that a slow spell of the machine falls on all. */
export async function interleave(sides, { rounds = 5, warmUpSeconds = 4, seconds = roundSeconds } = {}) {
  const results = Object.fromEntries(Object.keys(sides).map((name) => [name, []]));
  for (const side of Object.values(sides)) await side(warmUpSeconds);
  for (let round = 0; round < rounds; round++) {
    for (const [name, side] of Object.entries(sides)) results[name].push(await side(seconds));
  }
  return results;
}

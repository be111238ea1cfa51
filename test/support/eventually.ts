import { setTimeout as sleep } from 'node:timers/promises';

/** Far beyond what anything should take: it only keeps a broken run from waiting for ever. */
const patience = 120_000;

/** Asks until the answer is truthy, and returns it. */
export async function eventually(ask, what = String(ask)) {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(20)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting until ${what}`);
}

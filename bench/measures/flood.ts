import { setTimeout as sleep } from 'node:timers/promises';
import { openConnection, request } from '../connection.ts';
import { interleave, median, renewing } from '../load.ts';
import { sessionChecks } from '../questions.ts';
import { atLeast, percent, reportRatio, whole } from '../report.ts';

/** More than the hashing queue holds, and three for each signed-in connection. */
const guessers = 96;

const oneAddress = () => '127.0.1.1';
const manyAddresses = (guesser, round) => `127.1.${round}.${guesser + 1}`;
const fewLogins = (guess) => `patient${guess % 3}`;
const manyLogins = (guess) => `patient${guess % 10_000}`;

/** The first mostly meets the sign-in limits. The last stays under all of them, so it keeps the hashing busy. */
const floods = {
  'one address, few logins': [oneAddress, fewLogins],
  'one address, many logins': [oneAddress, manyLogins],
  'many addresses, few logins': [manyAddresses, fewLogins],
  'many addresses, many logins': [manyAddresses, manyLogins],
};

function flooded(clinic, side, [addressOf, loginOf]) {
  let [round, guesses] = [0, 0];
  return async (seconds) => {
    round++;
    let [flooding, refusals] = [true, 0];
    const opening = Array.from({ length: guessers }, (_, guesser) => openConnection(clinic, addressOf(guesser, round)));
    const opened = await Promise.all(opening);
    const guessing = opened.map(async (connection) => {
      for (; flooding; refusals++) {
        const body = { login: loginOf(guesses++), password: `wrong password ${guesses}` };
        const answer = await connection.send(request('POST', '/session', { body }));
        if (!/invalid_credentials|too_many_attempts|busy/.test(answer.body)) throw new Error(answer.body);
      }
      connection.close();
    });
    await sleep(300);
    const before = refusals;
    const result = { ...(await side(seconds)), refusalsPerSecond: (refusals - before) / seconds };
    flooding = false;
    // The next round must not inherit any of this one's guesses.
    await Promise.all(guessing);
    return result;
  };
}

export async function flood(lab, database) {
  const clinic = await lab.clinic(database);
  const quiet = renewing(clinic, await sessionChecks(clinic));
  await clinic.services.db.deleteFrom('sign_in_failures').execute();
  // Each flood has a quiet round of its own just before it, as the machine's speed drifts within seconds.
  const sides = Object.entries(floods).flatMap(([name, kind]) => [
    [`before ${name}`, quiet],
    [name, flooded(clinic, quiet, kind)],
  ]);
  const results = await interleave(Object.fromEntries(sides), { rounds: 9, warmUpSeconds: 2 });
  for (const name of Object.keys(floods)) {
    const refused = whole(median(results[name].map(({ refusalsPerSecond }) => refusalsPerSecond)));
    const measure = `Session checks during a flood (${name}), ${database}`;
    reportRatio(measure, atLeast(0.7, percent), results[name], results[`before ${name}`], `; ${refused} guesses/s`);
  }
}

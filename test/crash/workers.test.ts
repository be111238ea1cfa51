import { expect, test } from 'vitest';
import { eventually } from '../support/eventually.ts';
import { expectNothingLost } from './nothing-lost.ts';
import { openPractice } from './practice.ts';
import { Traffic } from './traffic.ts';

/** The processes that have logged an answer. */
const workersOf = (server) => [...new Set(server.output.match(/(?<="pid":)\d+(?=.*"msg":"request")/g))].map(Number);

test('two workers share the requests, and one that is killed is replaced', async () => {
  const practice = await openPractice();
  const server = await practice.start({ CLINIC_WORKERS: '2' });
  const traffic = new Traffic(practice).start(server);
  await traffic.flows();
  await eventually(() => workersOf(server).length === 2);

  process.kill(workersOf(server)[0], 'SIGKILL');
  await traffic.flows();
  // Connections stay with their worker, so only new ones can reach the replacement.
  await eventually(async () => {
    await server.visitor().get('/session', { connection: 'close' }).catch(String);
    return workersOf(server).length === 3;
  });
  await traffic.stop();

  expect(traffic.surprises('no answer')).toEqual([]);
  expect(await server.stop()).toBe(0);
  await expectNothingLost(practice, traffic);
});

test('workers do not outlive a first process that is killed', async () => {
  const server = await (await openPractice()).start({ CLINIC_WORKERS: '2' });
  expect(await server.health()).toBe(200);
  await server.stop('SIGKILL');
  // The kept-alive connection leads straight to a worker.
  await eventually(() =>
    server
      .health()
      .then(Boolean, () => false)
      .then((answers) => !answers),
  );
});

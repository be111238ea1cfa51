import { expect, test } from 'vitest';
import { tally } from '../support/client.ts';
import { eventually } from '../support/eventually.ts';
import { startRelay } from '../support/relay.ts';
import { expectNothingLost } from './nothing-lost.ts';
import { openPractice } from './practice.ts';
import { Traffic } from './traffic.ts';

async function behindRelay() {
  const practice = await openPractice();
  const relay = await startRelay(practice.clinic.database.url);
  return { practice, relay, server: await practice.start({ CLINIC_DATABASE_URL: relay.url }) };
}

test.for([
  ['goes away', 'refuse'],
  ['hangs', 'hang'],
])('a database that %s gives 503 and a failing health check, and service resumes with it', async ([, fault]) => {
  const { practice, relay, server } = await behindRelay();
  const traffic = new Traffic(practice).start(server);
  await traffic.flows();

  relay[fault]();
  // Far more than the pool has connections.
  const checks = Array.from({ length: 100 }, () => server.serving(practice.doctor).get('/session'));
  expect(await server.health()).toBe(503);
  expect(tally(await Promise.all(checks))).toEqual({ '503 unavailable': 100 });

  await relay.mend();
  await eventually(async () => (await server.health()) === 200);
  await traffic.flows();
  await traffic.stop();
  expect(traffic.surprises()).toEqual(['503 unavailable']);
  expect(await server.stop()).toBe(0);
  await expectNothingLost(practice, traffic);
});

test('SIGTERM stops a server whose database has gone away', async () => {
  const { relay, server } = await behindRelay();
  relay.refuse();
  expect(await server.health()).toBe(503);
  expect(await server.stop()).toBe(0);
});

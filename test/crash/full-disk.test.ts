import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually } from '../support/eventually.ts';
import { expectNothingLost } from './nothing-lost.ts';
import { openPractice } from './practice.ts';
import { Traffic } from './traffic.ts';

/** Makes the process's writes past this offset fail, in the database and the log alike. It needs no privilege. */
const limitFiles = ({ pid }, bytes) => execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`]);

test('a full disk gives 503 and a failing health check, and service resumes once there is room', async () => {
  const practice = await openPractice();
  const server = await practice.start();
  const traffic = new Traffic(practice);

  // The space runs out in the middle of some commit.
  limitFiles(server, statSync(join(practice.clinic.dataDir, 'clinic.sqlite-wal')).size + 2_000_000);
  traffic.start(server);
  await eventually(() => traffic.outcomes.has('503 unavailable'));
  limitFiles(server, 0);
  await traffic.stop();

  const doctor = server.serving(practice.doctor);
  const visit = `/visits/${practice.pastVisits[0].id}`;
  expect((await doctor.put(`${visit}/note/draft`, { text: 'Lost', baseVersion: 0 })).outcome).toBe('503 unavailable');
  // What cannot be audited cannot be read.
  expect((await doctor.get(visit)).outcome).toBe('503 unavailable');
  expect(await server.health()).toBe(503);

  const logged = server.output.length;
  limitFiles(server, 'unlimited');
  await eventually(async () => (await server.health()) === 200);
  await traffic.start(server).flows();
  await traffic.stop();
  expect((await doctor.get(`${visit}/note/draft`)).body).toEqual({ draft: null });
  expect(server.output.slice(logged)).toContain('"status":201');

  expect(traffic.surprises()).toEqual(['503 unavailable']);
  await server.stop('SIGKILL');
  await expectNothingLost(practice, traffic);
});

import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { expectNothingLost } from './nothing-lost.ts';
import { kills, openPractice, timeForKills } from './practice.ts';
import { Traffic } from './traffic.ts';

test(`${kills} kills during bookings and note saves lose nothing that was acknowledged`, timeForKills, async () => {
  const practice = await openPractice();
  const traffic = new Traffic(practice);
  for (let kill = 0; kill < kills; kill++) {
    const server = await practice.start();
    await traffic.start(server).flows(1);
    // Long enough for some kills to land in the sealing of the trail, which runs every second.
    await sleep(Math.random() * 1200);
    expect(await server.stop('SIGKILL')).toBe('SIGKILL');
    await traffic.stop();
  }
  expect(traffic.surprises()).toEqual(['no answer']);
  await expectNothingLost(practice, traffic);
  console.log(`Acknowledged and found: ${traffic.bookings.length} bookings, ${traffic.notes.length} notes.`);
});

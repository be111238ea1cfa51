import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, portsOfWorker } from '../../support/port.ts';

test('workers share no port, and none is in the range of outgoing connections', () => {
  const ports = Array.from({ length: 32 }, (_, index) => Array.from({ length: 600 }, portsOfWorker(index + 1))).flat();
  expect(new Set(ports).size).toBe(ports.length);
  expect(Math.max(...ports)).toBeLessThan(32_768);
});

test('a port is not picked again while it waits to be used', async () => {
  const ports = [];
  while (ports.length < 500) ports.push(await freePort());
  expect(new Set(ports).size).toBe(ports.length);
});

test('a port that something listens on is passed over', async () => {
  const taken = await freePort();
  const server = createServer().listen(taken, '127.0.0.1');
  onTestFinished(() => once(server.close(), 'close'));
  await once(server, 'listening');
  for (let pick = 0; pick < 1000; pick++) expect(await freePort()).not.toBe(taken);
});

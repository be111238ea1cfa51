import { performance } from 'node:perf_hooks';
import { afterEach, expect, test, vi } from 'vitest';
import { BoundedQueue } from './bounded-queue.ts';

afterEach(() => vi.restoreAllMocks() && vi.useRealTimers());

function besideBusyLoop() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  vi.spyOn(performance, 'eventLoopUtilization').mockReturnValue({ active: 80, idle: 0, utilization: 1 });
  return new BoundedQueue(1, 5, { givesWay: true });
}

test('after a task that ran beside a busy event loop, strangers wait twice as long, and trusted callers do not', async () => {
  const queue = besideBusyLoop();
  const started = [];
  for (const name of ['first', 'stranger', 'trusted'])
    void queue.run(name === 'trusted', async () => started.push(name));

  await vi.advanceTimersByTimeAsync(159);
  expect(started).toEqual(['first', 'trusted']);
  await vi.advanceTimersByTimeAsync(1);
  expect(started).toEqual(['first', 'trusted', 'stranger']);
});

test('a trusted caller ends a rest, and no second task runs beside theirs when its time is up', async () => {
  const queue = besideBusyLoop();
  const started = [];
  for (const name of ['first', 'stranger']) void queue.run(false, async () => started.push(name));
  await vi.advanceTimersByTimeAsync(10);

  void queue.run(true, () => new Promise(() => started.push('trusted')));
  await vi.advanceTimersByTimeAsync(0);
  expect(started).toEqual(['first', 'trusted']);
  await vi.advanceTimersByTimeAsync(1000);
  expect(started).toEqual(['first', 'trusted']);
});

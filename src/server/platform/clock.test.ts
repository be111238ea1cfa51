import fc from 'fast-check';
import { expect, test } from 'vitest';
import { instant } from './clock.ts';

test('an instant is what toISOString writes, less milliseconds of zero', () => {
  const times = fc.oneof(
    fc.integer({ min: -8.64e15, max: 8.64e15 }),
    fc.integer({ min: -200_000, max: 200_000 }).map((seconds) => seconds * 1000),
  );
  fc.assert(
    fc.property(times, (time) => {
      expect(instant(time)).toBe(new Date(time).toISOString().replace('.000Z', 'Z'));
    }),
    { seed: 18, numRuns: 2000 },
  );
  expect(() => instant(Number.NaN)).toThrow(RangeError);
});

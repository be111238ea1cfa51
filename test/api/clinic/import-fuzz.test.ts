import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const script = fileURLToPath(new URL('../../support/clinic/fuzzed-lists.ts', import.meta.url));

test.each(['CSV', 'xlsx', 'dates'])(
  '%s: any input gives a result or a named refusal, in a heap of 96 MB',
  async (kind) => {
    const args = ['--max-old-space-size=96', '--import', import.meta.resolve('tsx'), script, kind];

    const { read, refused, peakMegabytes } = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);

    expect(Math.min(read, refused)).toBeGreaterThan(30);
    // Buffers lie outside the heap.
    expect(peakMegabytes).toBeLessThan(400);
  },
);

import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const bytesBetweenSweeps = 1024 * 1024;
let collect: NodeJS.GCFunction | undefined;
let unswept = 0;

/** Trades speed for memory in the whole process and for good, so only a command that ends may call it. */
export function startSweeping() {
  setFlagsFromString('--heap-growing-percent=10');
  setFlagsFromString('--expose-gc');
  collect = runInNewContext('gc');
}

/** Is told the size of each chunk of a backup. Each leaves several dead buffers, and V8 lets some 50 MB of those pile up. */
export function sweep(bytes: number) {
  unswept += bytes;
  if (unswept < bytesBetweenSweeps) return;
  unswept = 0;
  collect?.({ type: 'minor' });
}

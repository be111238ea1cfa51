import { second } from '../platform/clock.ts';

/** Shows progress on standard error: one line that a terminal redraws, or a line now and then for a log. */
export function progressLine() {
  const { isTTY } = process.stderr;
  const pause = isTTY ? second / 10 : 2 * second;
  const wipe = isTTY ? '\r\x1b[K' : '';
  let last = { stage: '', at: 0 };
  return {
    show(stage: string, done: number, total?: number) {
      if (stage === last.stage && performance.now() - last.at < pause) return;
      last = { stage, at: performance.now() };
      process.stderr.write(`${wipe}${stage}: ${done}${total ? ` of ${total}` : ''}${isTTY ? '' : '\n'}`);
    },
    clear: () => void process.stderr.write(wipe),
  };
}

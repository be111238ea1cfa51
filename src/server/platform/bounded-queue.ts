import { performance } from 'node:perf_hooks';
import { ApiError } from './api-error.ts';

/** Runs a few costly tasks at a time. Trusted callers have a line of their own, which strangers cannot fill. */
export class BoundedQueue {
  #free: number;
  readonly #lineLength: number;
  readonly #trusted: (() => void)[] = [];
  readonly #strangers: (() => void)[] = [];
  readonly #givesWay: boolean;
  readonly #rests = new Set<NodeJS.Timeout>();

  /**
   * With `givesWay`, a waiting stranger's task starts only after a rest twice as long as the event loop was busy during the
   * last one. So a flood of them takes a third as much from a busy server, and an idle one works through them at full speed.
   */
  constructor(atOnce: number, lineLength: number, { givesWay = false } = {}) {
    this.#free = atOnce;
    this.#lineLength = lineLength;
    this.#givesWay = givesWay;
  }

  get waiting() {
    return this.#trusted.length + this.#strangers.length;
  }

  async run<Result>(trusted: boolean, task: () => Promise<Result>) {
    const line = trusted ? this.#trusted : this.#strangers;
    const [rest] = this.#rests;
    if (this.#free > 0) this.#free--;
    else if (trusted && rest) this.#end(rest);
    else if (line.length >= this.#lineLength) throw new ApiError('busy', { retryAfter: 5 });
    else await new Promise<void>((proceed) => line.push(proceed));
    const before = performance.eventLoopUtilization();
    try {
      return await task();
    } finally {
      if (this.#givesWay && this.#strangers.length && !this.#trusted.length) {
        this.#rest(2 * performance.eventLoopUtilization(before).active);
      } else this.#passOn();
    }
  }

  #rest(milliseconds: number) {
    const rest = setTimeout(() => {
      this.#end(rest);
      this.#passOn();
    }, milliseconds);
    this.#rests.add(rest);
  }

  #end(rest: NodeJS.Timeout) {
    clearTimeout(rest);
    this.#rests.delete(rest);
  }

  #passOn() {
    const next = this.#trusted.shift() ?? this.#strangers.shift();
    if (next) next();
    else this.#free++;
  }
}

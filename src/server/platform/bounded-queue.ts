import { ApiError } from './api-error.ts';

/** Runs a few costly tasks at a time. Trusted callers have a line of their own, which strangers cannot fill. */
export class BoundedQueue {
  #free: number;
  readonly #lineLength: number;
  readonly #trusted: (() => void)[] = [];
  readonly #strangers: (() => void)[] = [];

  constructor(atOnce: number, lineLength: number) {
    this.#free = atOnce;
    this.#lineLength = lineLength;
  }

  get waiting() {
    return this.#trusted.length + this.#strangers.length;
  }

  async run<Result>(trusted: boolean, task: () => Promise<Result>) {
    const line = trusted ? this.#trusted : this.#strangers;
    if (this.#free > 0) this.#free--;
    else if (line.length >= this.#lineLength) throw new ApiError('busy', { retryAfter: 5 });
    else await new Promise<void>((proceed) => line.push(proceed));
    try {
      return await task();
    } finally {
      const next = this.#trusted.shift() ?? this.#strangers.shift();
      if (next) next();
      else this.#free++;
    }
  }
}

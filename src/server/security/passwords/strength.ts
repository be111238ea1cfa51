import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { type Estimate, judgePassword, spellingsToEstimate } from '../../../contract/security/password-strength.ts';
import { BoundedQueue } from '../../platform/bounded-queue.ts';
import { second } from '../../platform/clock.ts';

const idleLifetime = 15 * second;

/** zxcvbn can take hundreds of milliseconds and holds large dictionaries, so it gets a thread that ends when idle. */
export class StrengthEstimator {
  readonly #queue = new BoundedQueue(1, 64);
  #worker: Worker | undefined;
  #idleTimer: NodeJS.Timeout | undefined;

  judge(password: string, words: string[]) {
    return this.#queue.run(true, async () => {
      clearTimeout(this.#idleTimer);
      this.#worker ??= new Worker(new URL('./strength-worker.js', import.meta.url), { execArgv: [] });
      try {
        this.#worker.postMessage({ spellings: spellingsToEstimate(password), words });
        const [estimates] = (await once(this.#worker, 'message')) as [Estimate[]];
        this.#idleTimer = setTimeout(() => this.stop(), idleLifetime);
        return judgePassword(password, words, estimates);
      } catch (error) {
        await this.stop();
        throw error;
      }
    });
  }

  async stop() {
    clearTimeout(this.#idleTimer);
    const worker = this.#worker;
    this.#worker = undefined;
    await worker?.terminate();
  }
}

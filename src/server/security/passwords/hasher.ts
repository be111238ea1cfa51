import { pbkdf2, randomBytes, timingSafeEqual } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { BoundedQueue } from '../../platform/bounded-queue.ts';
import type { Config } from '../../platform/config/load.ts';

const saltBytes = 16;
const hashBytes = 32;

const derive = (password: string, salt: Buffer, iterations: number) =>
  promisify(pbkdf2)(password.normalize('NFC'), salt, iterations, hashBytes, 'sha256');

function parse(stored: string) {
  const [iterations, salt = '', hash = ''] = stored.split(':');
  return { iterations: Number(iterations), salt: Buffer.from(salt, 'hex'), hash: Buffer.from(hash, 'hex') };
}

/** PBKDF2-HMAC-SHA256, stored as `iterations:salt:hash`. `trusted` callers are served ahead of strangers. */
export class Hasher {
  readonly #iterations: number;
  readonly queue: BoundedQueue;

  constructor({ CLINIC_PBKDF2_ITERATIONS, CLINIC_WORKERS }: Config) {
    this.#iterations = CLINIC_PBKDF2_ITERATIONS;
    // Leaves a core to the event loop, and one of the four pool threads to files and DNS.
    const threads = Math.min(3, Math.floor(availableParallelism() / CLINIC_WORKERS) - 1);
    this.queue = new BoundedQueue(Math.max(1, threads), 64, { givesWay: true });
  }

  async hash(password: string, trusted: boolean) {
    const salt = randomBytes(saltBytes);
    const hash = await this.queue.run(trusted, () => derive(password, salt, this.#iterations));
    return `${this.#iterations}:${salt.toString('hex')}:${hash.toString('hex')}`;
  }

  /** Costs the same for an unknown login, for an account with no password, and for an older, cheaper hash. */
  verify(password: string, stored: string | null | undefined, trusted: boolean) {
    const { iterations, salt, hash } = stored
      ? parse(stored)
      : { iterations: this.#iterations, salt: randomBytes(saltBytes), hash: randomBytes(hashBytes) };
    return this.queue.run(trusted, async () => {
      const derived = await derive(password, salt, iterations);
      if (iterations < this.#iterations) await derive(password, salt, this.#iterations - iterations);
      return timingSafeEqual(derived, hash);
    });
  }

  isWeaker(stored: string) {
    return parse(stored).iterations < this.#iterations;
  }
}

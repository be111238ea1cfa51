import { createCipheriv, createDecipheriv, createHash, randomBytes, randomUUID } from 'node:crypto';
import { fstatSync } from 'node:fs';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ApiError } from '../api-error.ts';

/** A large body, waiting on disk to be judged. The file has no name and its key is only in memory, so a crash leaves nothing. */
export class Spool {
  size = 0;
  /** SHA-256 in base64url, or nothing for an empty body. */
  digest = '';
  readonly #file: FileHandle;
  readonly #start: number;
  readonly #secret = [randomBytes(32), randomBytes(16)] as const;

  private constructor(file: FileHandle) {
    this.#file = file;
    this.#start = fstatSync(file.fd).size;
  }

  /** The spool lasts as long as `use` does. */
  static async hold<Result>(source: AsyncIterable<Buffer>, limit: number, use: (spool: Spool) => Promise<Result>) {
    const path = join(tmpdir(), `upload-${randomUUID()}`);
    const spool = new Spool(await open(path, 'wx+', 0o600));
    try {
      await unlink(path);
      await spool.#fill(source, limit);
      return await use(spool);
    } finally {
      await spool.#file.close();
    }
  }

  /** Holds what is made from this body: after it in the same file, under a key of its own, and for as long. */
  async beside(source: AsyncIterable<Buffer>, limit: number) {
    const spool = new Spool(this.#file);
    await spool.#fill(source, limit);
    return spool;
  }

  async #fill(source: AsyncIterable<Buffer>, limit: number) {
    const [cipher, hash] = [createCipheriv('aes-256-ctr', ...this.#secret), createHash('sha256')];
    for await (const bytes of source) {
      this.size += bytes.length;
      if (this.size > limit) throw new ApiError('too_large');
      hash.update(bytes);
      await this.#file.writeFile(cipher.update(bytes));
    }
    if (this.size) this.digest = hash.digest('base64url');
  }

  /** From the start each time, in pieces of exactly this length but for the last. */
  async *pieces(length: number) {
    const decipher = createDecipheriv('aes-256-ctr', ...this.#secret);
    const sealed = Buffer.alloc(length);
    for (let position = 0; position < this.size; position += length) {
      const wanted = Math.min(length, this.size - position);
      const { bytesRead } = await this.#file.read(sealed, 0, wanted, this.#start + position);
      if (bytesRead !== wanted) throw new Error('A spooled body is cut short');
      yield decipher.update(sealed.subarray(0, bytesRead));
    }
  }
}

import { PassThrough } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { type Progress, progressMediaType } from '../../../contract/headers.ts';

/** Streams an answer as `progressMediaType` describes, once there is progress and a client that asked for it. */
export class ProgressLines {
  readonly #reply: FastifyReply;
  #lines: PassThrough | undefined;

  constructor(reply: FastifyReply) {
    this.#reply = reply;
  }

  get started() {
    return this.#lines !== undefined;
  }

  report(progress: Progress) {
    if (!this.#reply.request.headers.accept?.includes(progressMediaType)) return;
    if (!this.#lines) {
      this.#lines = new PassThrough();
      // nginx would otherwise hold the lines back until the end.
      this.#reply.type(`${progressMediaType}; charset=utf-8`).header('x-accel-buffering', 'no').send(this.#lines);
    }
    this.#lines.write(`${JSON.stringify({ progress })}\n`);
  }

  finish(last: { result: unknown } | { problem: unknown }) {
    this.#lines?.end(`${JSON.stringify(last)}\n`);
    return this.#reply;
  }
}

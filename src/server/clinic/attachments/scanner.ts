import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { ApiError } from '../../platform/api-error.ts';
import { minute } from '../../platform/clock.ts';
import type { Platform } from '../../platform/platform.ts';

async function* inStream(pieces: AsyncIterable<Buffer>) {
  yield 'zINSTREAM\0';
  for await (const piece of pieces) {
    const length = Buffer.alloc(4);
    length.writeUInt32BE(piece.length);
    yield Buffer.concat([length, piece]);
  }
  yield Buffer.alloc(4);
}

async function verdictOn(pieces: AsyncIterable<Buffer>, clamd: string) {
  const [, host, port] = /^\[?([^/]+?)\]?:(\d+)$/.exec(clamd) ?? [];
  const place = host ? { host, port: Number(port) } : { path: clamd };
  const socket = connect({ ...place, signal: AbortSignal.timeout(minute) });
  const source = Readable.from(inStream(pieces)).on('error', (error) => socket.destroy(error));
  try {
    // clamd drops a scan when its client stops writing, and closes by itself after its answer.
    return await text(source.pipe(socket, { end: false }));
  } finally {
    source.destroy();
    socket.destroy();
  }
}

/** Where a clinic has clamd, a file gets in only on its word. */
export async function assertClean({ config, log }: Platform, pieces: AsyncIterable<Buffer>) {
  if (!config.CLINIC_CLAMD) return;
  const verdict = await verdictOn(pieces, config.CLINIC_CLAMD).catch(String);
  if (verdict === 'stream: OK\0') return;
  log.warn({ verdict: verdict.slice(0, 200) }, 'clamd did not pass a file');
  if (/^stream: .+ FOUND\0/.test(verdict)) throw new ApiError('file_infected');
  throw new ApiError('scanner_unavailable', { retryAfter: 60 });
}

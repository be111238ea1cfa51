import { execFile } from 'node:child_process';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { ApiError } from '../../platform/api-error.ts';
import { second } from '../../platform/clock.ts';
import { codeOf } from '../../platform/operator-error.ts';

const program = fileURLToPath(new URL('./picture-process.js', import.meta.url));

/** In a process of its own: a decoder that crashes or hangs takes only that down, and its memory is given back. */
export async function redrawn(pieces: AsyncIterable<Buffer>) {
  const drawing = promisify(execFile)(process.execPath, [program], {
    env: {},
    encoding: 'buffer',
    maxBuffer: clinicLimits.fileBytes,
    timeout: 30 * second,
    killSignal: 'SIGKILL',
  });
  const { child } = drawing;
  const [drawn, sent] = await Promise.allSettled([drawing, child.stdin && pipeline(pieces, child.stdin)]);
  if (drawn.status === 'rejected') {
    if (codeOf(drawn.reason) === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER') throw new ApiError('too_large');
    if (child.signalCode) throw new ApiError('picture_unreadable');
    // The error itself carries the output, which must stay out of the log.
    throw new Error(`The picture process failed: ${drawn.reason.message}`);
  }
  if (sent.status === 'rejected') throw sent.reason;
  if (drawn.value.stdout.length === 0) throw new ApiError('picture_unreadable');
  return drawn.value.stdout;
}

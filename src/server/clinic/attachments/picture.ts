import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { ApiError } from '../../platform/api-error.ts';
import { second } from '../../platform/clock.ts';
import type { Spool } from '../../platform/http/spool.ts';
import { pieceBytes } from './pieces.ts';

const program = fileURLToPath(new URL('./picture-process.js', import.meta.url));

/** In a process of its own: a decoder that crashes or hangs takes only that down, and its memory is given back. */
export async function redrawn(body: Spool) {
  const child = spawn(process.execPath, [program, String(body.size)], {
    env: {},
    timeout: 30 * second,
    killSignal: 'SIGKILL',
  });
  await once(child, 'spawn');
  let complaint = '';
  child.stderr.on('data', (text) => {
    complaint = `${complaint}${text}`.slice(-2000);
  });
  const drawing = body.beside(child.stdout, clinicLimits.fileBytes);
  drawing.catch(() => child.kill('SIGKILL'));
  const sending = pipeline(body.pieces(pieceBytes), child.stdin);
  await Promise.allSettled([drawing, sending, once(child, 'close')]);

  const picture = await drawing;
  if (child.signalCode) throw new ApiError('picture_unreadable');
  if (child.exitCode !== 0) throw new Error(`The picture process failed: ${complaint}`);
  if (picture.size === 0) throw new ApiError('picture_unreadable');
  return picture;
}

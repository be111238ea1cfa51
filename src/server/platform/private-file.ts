import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, linkSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf } from './operator-error.ts';

/** Writes beside the target first, so that a crash leaves the whole file or none of it. */
function publish(path: string, content: string | Buffer, move: (from: string, to: string) => void) {
  const folder = dirname(path);
  const draft = `${path}.${randomUUID()}.tmp`;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    writeFileSync(draft, content, { mode: 0o600, flush: true });
    move(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  syncFolder(folder);
}

/** Makes a new name in the folder outlive a power cut. */
export function syncFolder(folder: string) {
  if (process.platform === 'win32') return;
  const descriptor = openSync(folder, 'r');
  fsyncSync(descriptor);
  closeSync(descriptor);
}

export const replacePrivateFile = (path: string, content: string | Buffer) => publish(path, content, renameSync);

/** Leaves an existing file alone, even one that another process wrote a moment ago. */
export function createPrivateFile(path: string, content: string) {
  try {
    publish(path, content, linkSync);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

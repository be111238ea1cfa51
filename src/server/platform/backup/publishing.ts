import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf, OperatorError } from '../operator-error.ts';
import type { Platform } from '../platform.ts';
import { syncFolder } from '../private-file.ts';
import { seal } from './envelope.ts';

export class NameTaken extends OperatorError {}

function assertFree(path: string) {
  if (existsSync(path)) throw new NameTaken(`${path} exists already; choose another name, or remove it first.`);
}

/** A link, unlike a rename, cannot replace a file. Memory sticks and some network drives have no links. */
async function publish(draft: string, path: string) {
  await link(draft, path).catch(() => {
    assertFree(path);
    return rename(draft, path);
  });
  syncFolder(dirname(path));
}

export async function writeSealed({ db, config }: Platform, path: string, values: AsyncIterable<unknown>) {
  const keys = await db.selectFrom('key_checks').select(['id', 'checksum']).orderBy('id').execute();
  await writeFile(path, seal(config.keysFile, keys, values), { flag: 'wx', mode: 0o600, flush: true });
}

export const isDraft = (path: string) => /\.[0-9a-f]{8}\.partial$/.test(path);

/** What `write` puts into a draft gets the name `path` only if it succeeds. */
export async function writeWhole<Result>(path: string, write: (draft: string) => Promise<Result>) {
  assertFree(path);
  const draft = `${path}.${randomUUID().slice(0, 8)}.partial`;
  try {
    const result = await write(draft);
    await publish(draft, path);
    return result;
  } catch (error) {
    if (!/^E(NOENT|NOTDIR|ACCES|PERM|ROFS|NOSPC|DQUOT|FBIG|IO|NAMETOOLONG)$/.test(codeOf(error))) throw error;
    throw new OperatorError(`Cannot write ${path} (${codeOf(error)}); choose a writable folder with free space.`);
  } finally {
    if (existsSync(draft)) await rm(draft);
  }
}

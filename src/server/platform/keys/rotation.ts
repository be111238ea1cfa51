import { realpathSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { second } from '../clock.ts';
import { lock, tookEffect, transaction } from '../db/transaction.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import type { Platform } from '../platform.ts';
import { replacePrivateFile } from '../private-file.ts';
import { checksumOf, formatKeyFile, generateKey, readKeyFile, type StoredKey } from './key-file.ts';
import { type Outcome, reEncryptAll } from './re-encrypt.ts';

/** Servers look for a new key every second. Until they have it, they could not find a value indexed under it. */
const timeToFollow = 3 * second;

const newestOf = (keys: StoredKey[]) => keys.reduce((a, b) => (b.id > a.id ? b : a));

function appendKey(keysFile: string) {
  const stored = readKeyFile(keysFile);
  const key = generateKey(newestOf(stored).id + 1);
  // The new file would belong to whoever runs this, and the server could no longer read it.
  if (process.getuid && statSync(keysFile).uid !== process.getuid()) {
    throw new OperatorError(`The key file ${keysFile} belongs to another user; run this command as that user.`);
  }
  try {
    replacePrivateFile(realpathSync(keysFile), formatKeyFile([...stored, key]));
  } catch (error) {
    throw new OperatorError(`Cannot write ${keysFile} (${codeOf(error)}); make its folder writable for this user.`);
  }
  return key;
}

/** Two commands that rewrote the key file at once could lose a key that one of them had begun to use. */
const withKeyFileLock = <Result>(platform: Platform, work: (platform: Platform) => Promise<Result>) =>
  transaction(platform, async (platform) => {
    await lock(platform.db, 'key file');
    return work(platform);
  });

/** Puts a new key into the file and does not use it yet. */
export const addKey = (platform: Platform) =>
  withKeyFileLock(platform, async ({ config }) => appendKey(config.keysFile).id);

export interface Rotation {
  keyId: number;
  startedAt: number;
  origin: 'generated' | 'waiting' | 'resumed';
}

/** Makes a new key current, unless a rotation is unfinished. The key is on disk before the database names it. */
export const beginRotation = (platform: Platform) =>
  withKeyFileLock(platform, async ({ db, config, clock }): Promise<Rotation> => {
    const current = await db.selectFrom('key_checks').selectAll().orderBy('id', 'desc').executeTakeFirstOrThrow();
    if (current.rotatedAt === null) return { keyId: current.id, startedAt: current.addedAt, origin: 'resumed' };
    const newest = newestOf(readKeyFile(config.keysFile));
    const key = newest.id > current.id ? newest : appendKey(config.keysFile);
    const check = { id: key.id, checksum: checksumOf(key), addedAt: clock(), rotatedAt: null };
    await db.insertInto('key_checks').values(check).execute();
    return { keyId: key.id, startedAt: check.addedAt, origin: key === newest ? 'waiting' : 'generated' };
  });

interface Hooks {
  progress(column: string, done: number): void;
  /** Runs in the transaction that marks the rotation as finished. */
  beforeCommit(platform: Platform): Promise<unknown>;
}

/** Safe to interrupt and to repeat: each value says which key it is under. */
export async function finishRotation(platform: Platform, rotation: Rotation, hooks: Hooks): Promise<Outcome> {
  await sleep(Math.max(0, Math.min(timeToFollow, rotation.startedAt + timeToFollow - platform.clock())));
  await platform.keys.follow(platform.db);
  const outcome = await reEncryptAll(platform, hooks.progress);
  await transaction(platform, async (platform) => {
    const check = platform.db.updateTable('key_checks').where('id', '=', rotation.keyId);
    const finish = check.set({ rotatedAt: platform.clock() }).where('rotatedAt', 'is', null);
    if (await tookEffect(finish)) await hooks.beforeCommit(platform);
  });
  return outcome;
}

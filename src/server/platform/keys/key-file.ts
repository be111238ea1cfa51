import { hkdfSync, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { readTextFile } from '../config/text-file.ts';
import { codeOf, OperatorError } from '../operator-error.ts';

const KeyFile = z.object({ keys: z.array(z.object({ id: z.int().min(1), secret: z.base64().length(44) })).min(1) });
export type StoredKey = z.infer<typeof KeyFile>['keys'][number];

export const generateKey = (id: number): StoredKey => ({ id, secret: randomBytes(32).toString('base64') });

export const formatKeyFile = (keys: StoredKey[]) => `${JSON.stringify({ keys }, null, 2)}\n`;

export function readKeyFile(path: string): StoredKey[] {
  try {
    return KeyFile.parse(JSON.parse(readTextFile(path))).keys;
  } catch (error) {
    const state = { '': 'is damaged', ENOENT: 'is missing' }[codeOf(error)] ?? `cannot be read (${codeOf(error)})`;
    throw new OperatorError(
      `The key file ${path} ${state}; put back the one that this clinic's data was written with.`,
    );
  }
}

export type KeyPurpose = 'encryption' | 'index' | 'audit' | 'rows' | 'backup' | 'check';

/** No two purposes share a key. */
export const deriveKey = ({ secret }: StoredKey, purpose: KeyPurpose) =>
  Buffer.from(hkdfSync('sha256', Buffer.from(secret, 'base64'), '', `virtual-clinic ${purpose}`, 32));

/** Lets a database recognise its key without revealing anything about it. */
export const checksumOf = (key: StoredKey) => deriveKey(key, 'check').toString('hex');

import { isDuplicate } from '../db/errors.ts';
import type { EncryptedColumn } from '../db/schema.ts';
import type { Encrypted } from '../db/tables.ts';
import { tookEffect, transaction } from '../db/transaction.ts';
import { type AnyRow, untyped } from '../db/untyped.ts';
import type { Platform } from '../platform.ts';
import type { Keyring } from './keyring.ts';

export interface Outcome {
  reEncrypted: number;
  /** Rows that stay under an old key, each with the reason. */
  leftBehind: Set<string>;
}

/** Few enough that a batch of the longest texts fits in memory, and that other writers hardly wait. */
const batchSize = 50;

/** The new values of a row's columns, or undefined if its ciphertext does not open. */
function renewed(keys: Keyring, encrypted: EncryptedColumn, column: string, row: AnyRow) {
  try {
    const plaintext = keys.decrypt(encrypted, row, row[column] as Encrypted);
    const index = encrypted.indexedIn && { [encrypted.indexedIn]: keys.mac('index', plaintext) };
    return { [column]: keys.encrypt(encrypted, row, plaintext), ...index };
  } catch {
    return undefined;
  }
}

/** Yields how many values each batch has brought under the current key. */
async function* sweep(platform: Platform, encrypted: EncryptedColumn, { leftBehind }: Outcome) {
  const { db, keys } = platform;
  const { name, boundTo } = encrypted;
  const [table = '', column = ''] = name.split('.');
  const stale = untyped(db)
    .selectFrom(table)
    .select([...boundTo, column])
    .where(column, 'not like', `${keys.currentId}.%`)
    .orderBy('id')
    .limit(batchSize);

  async function write({ db }: Platform, row: AnyRow, values: AnyRow | undefined) {
    const leave = (why: string) => void leftBehind.add(`${name} of ${row.id} ${why}`);
    if (!values) return leave('is damaged');
    // Whoever has changed the value since it was read wins.
    const unchanged = untyped(db).updateTable(table).where('id', '=', `${row.id}`).where(column, '=', `${row[column]}`);
    return tookEffect(unchanged.set(values)).catch((error: unknown) => {
      if (!isDuplicate(error)) throw error;
      return leave("is also another account's");
    });
  }

  const after = (id: unknown) => stale.where('id', '>', String(id)).execute();
  for (let rows = await after(''); rows.length; rows = await after(rows.at(-1)?.id)) {
    const changes = rows.map((row) => ({ row, values: renewed(keys, encrypted, column, row) }));
    yield await transaction(platform, async (platform) => {
      let written = 0;
      for (const { row, values } of changes) if (await write(platform, row, values)) written++;
      return written;
    });
  }
}

/** Sweeps until nothing is left, as a request that began under the old key may commit behind a sweep. */
export async function reEncryptAll(platform: Platform, progress: (column: string, done: number) => void) {
  const outcome: Outcome = { reEncrypted: 0, leftBehind: new Set() };
  let before: number;
  do {
    before = outcome.reEncrypted;
    for (const encrypted of platform.schema.encryptedColumns) {
      for await (const written of sweep(platform, encrypted, outcome)) {
        outcome.reEncrypted += written;
        progress(encrypted.name, outcome.reEncrypted);
      }
    }
  } while (outcome.reEncrypted > before);
  return outcome;
}

import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isConflict } from './errors.ts';
import type { Db } from './tables.ts';

/** What a transaction needs of the keyring. */
interface Keyring {
  watchUse(): (db: Db) => Promise<void>;
}

export class KeyReplaced extends Error {}

const attempts = 12;

/**
 * Runs `work` with a copy of the context whose `db` is a transaction, or joins the one under way.
 * `work` is repeated after a conflict, or if it encrypted under a key that has since been replaced, so it must have no effect outside the database.
 */
export async function transaction<Context extends { db: Db; keys?: Keyring }, Result>(
  context: Context,
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  if (context.db.isTransaction) return work(context);
  for (let attempt = 1; ; attempt++) {
    try {
      return await context.db.transaction().execute(async (db) => {
        const assertKeyCurrent = context.keys?.watchUse();
        const result = await work({ ...context, db });
        await assertKeyCurrent?.(db);
        return result;
      });
    } catch (error) {
      if (!(isConflict(error) || error instanceof KeyReplaced) || attempt === attempts) throw error;
      await sleep(Math.random() * Math.min(2 ** attempt, 200));
    }
  }
}

/** Runs `work` against one consistent view of the database, without holding up writers. */
export const snapshot = <Result>(db: Db, work: (db: Db) => Promise<Result>) =>
  db.transaction().setIsolationLevel('repeatable read').setAccessMode('read only').execute(work);

const lockRows = 1024;

/**
 * Holds a lock on each name until the transaction ends, for rules that no constraint can state.
 * It writes a row, since on Galera `SELECT … FOR UPDATE` holds on one node only.
 */
export async function lock(db: Db, ...names: string[]) {
  if (!db.isTransaction) throw new Error('A lock lasts until the end of a transaction');
  const rows = names.map((name) => createHash('sha256').update(name).digest().readUInt16BE() % lockRows);
  await db
    .updateTable('locks')
    .set((row) => ({ turn: row('turn', '+', 1) }))
    .where('id', 'in', rows)
    .execute();
}

/** Whether a conditional update or delete found a row. */
export async function tookEffect(query: {
  executeTakeFirst(): Promise<{ numUpdatedRows: bigint } | { numDeletedRows: bigint }>;
}) {
  const result = await query.executeTakeFirst();
  return ('numUpdatedRows' in result ? result.numUpdatedRows : result.numDeletedRows) > 0n;
}

/** Splits rows or ids so that no statement outgrows either database's limits. */
export function* batchesOf<Item>(items: readonly Item[], size = 500) {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

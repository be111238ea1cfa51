import { migrationsIn, tablesIn } from '../db/migrate.ts';
import { tablesThatAre } from '../db/schema.ts';
import type { Db } from '../db/tables.ts';
import { snapshot } from '../db/transaction.ts';
import { untyped } from '../db/untyped.ts';
import { OperatorError } from '../operator-error.ts';
import type { Platform } from '../platform.ts';
import { version } from '../version.ts';
import type { Batch, Manifest, OnProgress } from './contents.ts';
import { writeSealed, writeWhole } from './publishing.ts';

// A batch is restored by one statement, which has to fit both databases' limits.
const batchRows = 500;
const batchCharacters = 512 * 1024;

async function* batchesIn(db: Db, table: string) {
  let batch: Batch | undefined;
  let characters = 0;
  for await (const row of untyped(db).selectFrom(table).selectAll().stream()) {
    batch ??= { table, columns: Object.keys(row), rows: [] };
    const values = Object.values(row);
    for (const value of values) characters += String(value).length;
    if (batch.rows.push(values) < batchRows && characters < batchCharacters) continue;
    yield batch;
    [batch, characters] = [undefined, 0];
  }
  if (batch) yield batch;
}

async function manifestOf({ db, schema, clock }: Platform): Promise<Manifest> {
  let rows = 0;
  for (const table of tablesThatAre(schema, 'kept')) {
    const count = untyped(db)
      .selectFrom(table)
      .select(({ fn }) => fn.countAll<number>().as('rows'));
    rows += (await count.executeTakeFirstOrThrow()).rows;
  }
  return { createdAt: clock(), release: version, migrations: await migrationsIn(db), rows };
}

async function* contentsOf({ db, schema }: Platform, manifest: Manifest, progress: OnProgress) {
  yield manifest;
  let done = 0;
  for (const table of tablesThatAre(schema, 'kept')) {
    for await (const batch of batchesIn(db, table)) {
      yield batch;
      done += batch.rows.length;
      progress('Rows saved', done, manifest.rows);
    }
  }
  if (done !== manifest.rows) throw new OperatorError(`Only ${done} of ${manifest.rows} rows came; back up again.`);
}

interface Hooks {
  progress: OnProgress;
  /** The file gets its name only if this succeeds. */
  beforePublishing(manifest: Manifest): Promise<unknown>;
}

/** Saves one moment of a clinic that may be running. `path` holds a whole backup or does not exist. */
export const writeBackup = (platform: Platform, path: string, { progress, beforePublishing }: Hooks) =>
  writeWhole(path, async (draft) => {
    const manifest = await snapshot(platform.db, async (db) => {
      const manifest = await manifestOf({ ...platform, db });
      await writeSealed({ ...platform, db }, draft, contentsOf({ ...platform, db }, manifest, progress));
      return {
        ...manifest,
        foreignTables: (await tablesIn(db)).filter((table) => !(table in platform.schema.backupFates)),
      };
    });
    await beforePublishing(manifest);
    return manifest;
  });

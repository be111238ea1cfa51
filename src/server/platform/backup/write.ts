import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { migrationsIn, tablesIn } from '../db/migrate.ts';
import { tablesThatAre } from '../db/schema.ts';
import type { Db } from '../db/tables.ts';
import { snapshot } from '../db/transaction.ts';
import { untyped } from '../db/untyped.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import type { Platform } from '../platform.ts';
import { syncFolder } from '../private-file.ts';
import { version } from '../version.ts';
import type { Batch, Manifest, OnProgress } from './contents.ts';
import { seal } from './envelope.ts';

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

function assertFree(path: string) {
  if (existsSync(path)) throw new OperatorError(`${path} exists already; choose another name, or remove it first.`);
}

/** A link, unlike a rename, cannot replace a file. Memory sticks and some network drives have no links. */
async function publish(draft: string, path: string) {
  await link(draft, path).catch(() => {
    assertFree(path);
    return rename(draft, path);
  });
  syncFolder(dirname(path));
}

interface Hooks {
  progress: OnProgress;
  /** The file gets its name only if this succeeds. */
  beforePublishing(manifest: Manifest): Promise<unknown>;
}

/** Saves one moment of a clinic that may be running. `path` holds a whole backup or does not exist. */
export async function writeBackup(platform: Platform, path: string, { progress, beforePublishing }: Hooks) {
  assertFree(path);
  const draft = `${path}.${randomUUID().slice(0, 8)}.partial`;
  try {
    const manifest = await snapshot(platform.db, async (db) => {
      const keys = await db.selectFrom('key_checks').select(['id', 'checksum']).orderBy('id').execute();
      const manifest = await manifestOf({ ...platform, db });
      const bytes = seal(platform.config.keysFile, keys, contentsOf({ ...platform, db }, manifest, progress));
      await writeFile(draft, bytes, { flag: 'wx', mode: 0o600, flush: true });
      return {
        ...manifest,
        foreignTables: (await tablesIn(db)).filter((table) => !(table in platform.schema.backupFates)),
      };
    });
    await beforePublishing(manifest);
    await publish(draft, path);
    return manifest;
  } catch (error) {
    if (!/^E(NOENT|NOTDIR|ACCES|PERM|ROFS|NOSPC|DQUOT|FBIG|IO|NAMETOOLONG)$/.test(codeOf(error))) throw error;
    throw new OperatorError(`Cannot write ${path} (${codeOf(error)}); choose a writable folder with free space.`);
  } finally {
    if (existsSync(draft)) await rm(draft);
  }
}

import { existsSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { sql } from 'kysely';
import type { Clock } from '../clock.ts';
import type { Config } from '../config/load.ts';
import { bulkInsert } from '../db/bulk-insert.ts';
import { isOutage } from '../db/errors.ts';
import { migrate, migrationsIn, tablesIn } from '../db/migrate.ts';
import { openDatabase } from '../db/open.ts';
import { type Schema, tablesThatAre } from '../db/schema.ts';
import type { Db } from '../db/tables.ts';
import { lock, transaction } from '../db/transaction.ts';
import { untyped } from '../db/untyped.ts';
import { Keyring } from '../keys/keyring.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import type { Batch, Manifest, OnProgress } from './contents.ts';
import { readBackup } from './read.ts';

interface Restore {
  config: Config;
  schema: Schema;
  clock: Clock;
  progress: OnProgress;
  /** Runs on today's schema: in the transaction that loads the rows or, for an older backup, after its migration. */
  onRestored(restored: { db: Db; keys: Keyring }, manifest: Manifest): Promise<unknown>;
}

async function openBackup(path: string) {
  const file = await open(path).catch((error: unknown) => {
    throw new OperatorError(`Cannot read ${path} (${codeOf(error)}); give the path of a backup.`);
  });
  if ((await file.stat()).isFile()) return file;
  await file.close();
  throw new OperatorError(`${path} is not a file; give the path of a backup.`);
}

/** The driver's own error would print the rows. */
async function insert(db: Db, { table, columns, rows }: Batch) {
  await db.executeQuery(bulkInsert(table, columns, rows)).catch((error: unknown) => {
    if (isOutage(error)) throw error;
    throw new OperatorError(`The database refused rows of ${table} (${codeOf(error)}); nothing has been restored.`);
  });
}

/** Tables with no rows count as empty, since that is what an interrupted restore leaves. */
async function assertEmpty(db: Db, schema: Schema, manifest: Manifest) {
  const refuse = (why: string) =>
    new OperatorError(`The database is not empty (${why}); restore into a new data folder or a new database.`);
  for (const table of await tablesIn(db)) {
    if (tablesThatAre(schema, 'fresh').includes(table)) continue;
    const anyRow = untyped(db).selectFrom(table).select(sql.lit(1).as('found')).limit(1);
    if (await anyRow.executeTakeFirst()) throw refuse(`${table} has rows`);
  }
  const later = (await migrationsIn(db)).find((name) => !manifest.migrations.includes(name));
  if (later) throw refuse(`it has the tables of migration ${later}`);
}

/** Galera takes a transaction of at most 2 GB, unless it is sent to the other nodes in parts. It still commits as a whole. */
const replicateInParts = (db: Db) =>
  sql`set session wsrep_trx_fragment_unit = 'bytes', wsrep_trx_fragment_size = ${sql.lit(4 * 1024 * 1024)}`.execute(db);

async function isGalera(db: Db) {
  const { rows } = await sql<{ Value: string }>`show variables like 'wsrep_on'`.execute(db);
  return rows[0]?.Value === 'ON';
}

async function load(restore: Restore, file: FileHandle, db: Db, manifest: Manifest) {
  const { config, schema, clock } = restore;
  await assertEmpty(db, schema, manifest);
  await migrate(db, config.dialect, clock, schema, manifest.migrations);
  const isCurrent = Object.keys(schema.migrations).every((name) => manifest.migrations.includes(name));
  const keys = new Keyring(config.keysFile);
  await transaction({ db }, async ({ db }) => {
    if (config.dialect === 'mysql' && (await isGalera(db))) await replicateInParts(db);
    await lock(db, 'restore');
    await assertEmpty(db, schema, manifest);
    await readBackup(restore, file, async (batch, done, total) => {
      await insert(db, batch);
      restore.progress('Rows restored', done, total);
    });
    await keys.follow(db);
    if (isCurrent) await restore.onRestored({ db, keys }, manifest);
  });
  if (isCurrent) return;
  await migrate(db, config.dialect, clock, schema);
  await transaction({ db, keys }, (restored) => restore.onRestored(restored, manifest));
}

/** Checks the whole file before it touches the database, then loads every row or none. */
export async function restoreBackup(path: string, restore: Restore) {
  const { config } = restore;
  const file = await openBackup(path);
  let db: Db | undefined;
  try {
    if (!existsSync(config.keysFile)) {
      throw new OperatorError(`The key file ${config.keysFile} is missing; copy the backed-up clinic's there first.`);
    }
    const manifest = await readBackup(restore, file, (_, done, total) => restore.progress('Rows checked', done, total));
    db = await openDatabase(config);
    await load(restore, file, db, manifest);
    return manifest;
  } finally {
    await db?.destroy();
    await file.close();
  }
}

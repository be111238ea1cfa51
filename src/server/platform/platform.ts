import type { Clock } from './clock.ts';
import type { Config } from './config/load.ts';
import { migrate } from './db/migrate.ts';
import { platform } from './db/migrations/001-platform.ts';
import { openDatabase } from './db/open.ts';
import type { Schema, Storage } from './db/schema.ts';
import type { Db } from './db/tables.ts';
import { type Keyring, openKeyring } from './keys/keyring.ts';
import { createLog, type Log } from './log.ts';
import { messages } from './mail/013-messages.ts';
import { platformTables } from './tables.ts';

/** What every feature works with. Inside `transaction`, `db` is that transaction. */
export interface Platform {
  config: Config;
  schema: Schema;
  db: Db;
  keys: Keyring;
  clock: Clock;
  log: Log;
}

export type PlatformOptions = Partial<Pick<Platform, 'clock' | 'log'>>;

export const platformStorage: Storage = {
  migrations: { '001-platform': platform, '013-messages': messages },
  tables: platformTables,
};

export async function openPlatform(
  config: Config,
  schema: Schema,
  { clock = Date.now, log = createLog(config.CLINIC_LOG_LEVEL) }: PlatformOptions = {},
): Promise<Platform> {
  const db = await openDatabase(config);
  try {
    await migrate(db, config.dialect, clock, schema);
    return { config, schema, db, clock, log, keys: await openKeyring(db, config.keysFile, clock) };
  } catch (error) {
    await db.destroy();
    throw error;
  }
}

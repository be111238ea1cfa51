import type { Clock } from './clock.ts';
import type { Config } from './config/load.ts';
import { migrate } from './db/migrate.ts';
import { openDatabase } from './db/open.ts';
import type { Db } from './db/tables.ts';
import { type Keyring, openKeyring } from './keys/keyring.ts';
import { createLog, type Log } from './log.ts';

/** What every feature works with. Inside `transaction`, `db` is that transaction. */
export interface Platform {
  config: Config;
  db: Db;
  keys: Keyring;
  clock: Clock;
  log: Log;
}

export async function openPlatform(
  config: Config,
  { clock = Date.now, log = createLog(config.CLINIC_LOG_LEVEL) }: { clock?: Clock; log?: Log } = {},
): Promise<Platform> {
  const db = await openDatabase(config);
  try {
    await migrate(db, config.dialect, clock);
    return { config, db, clock, log, keys: await openKeyring(db, config.keysFile, clock) };
  } catch (error) {
    await db.destroy();
    throw error;
  }
}

import { join } from 'node:path';
import { Kysely, sql } from 'kysely';
import type { Config } from '../config/load.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import type { Db } from './tables.ts';

export const sqliteFile = (config: Config) => join(config.dataDir, 'clinic.sqlite');

/** Each driver is loaded only where it is used. */
async function dialectFor(config: Config) {
  const url = config.CLINIC_DATABASE_URL;
  if (url) return (await import('./mysql.ts')).mysqlDialect(url, config.CLINIC_DATABASE_CA_FILE);
  return (await import('./sqlite.ts')).sqliteDialect(sqliteFile(config));
}

function adviceFor(config: Config, code: string) {
  if (!config.CLINIC_DATABASE_URL) {
    return `Cannot open ${sqliteFile(config)} (${code}); check its owner and the free space, or restore a backup.`;
  }
  const { host, pathname } = new URL(config.CLINIC_DATABASE_URL);
  const place = `the database ${pathname.slice(1)} at ${host}`;
  if (code === 'ER_BAD_DB_ERROR') return `Create ${place}, or correct CLINIC_DATABASE_URL.`;
  if (code.includes('ACCESS_DENIED')) return `Access to ${place} was denied; check the user in CLINIC_DATABASE_URL.`;
  const settings = `CLINIC_DATABASE_URL${config.CLINIC_DATABASE_CA_FILE ? ' and CLINIC_DATABASE_CA_FILE' : ''}`;
  return `Cannot reach ${place} (${code}); start it, or correct ${settings}.`;
}

export async function openDatabase(config: Config): Promise<Db> {
  let db: Db | undefined;
  try {
    db = new Kysely({ dialect: await dialectFor(config) });
    await db.selectNoFrom(sql.lit(1).as('reachable')).execute();
    return db;
  } catch (error) {
    await db?.destroy().catch(() => undefined);
    throw codeOf(error) ? new OperatorError(adviceFor(config, codeOf(error))) : error;
  }
}

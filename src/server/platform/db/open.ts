import { isIPv6 } from 'node:net';
import { join } from 'node:path';
import { Kysely, sql } from 'kysely';
import type { Config } from '../config/load.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import { isOutage } from './errors.ts';
import type { Db } from './tables.ts';

export const sqliteFile = (config: Config) => join(config.dataDir, 'clinic.sqlite');

/** Each driver is loaded only where it is used. */
async function dialectFor(config: Config) {
  if (config.databaseServer) return (await import('./mysql.ts')).mysqlDialect(config.databaseServer);
  return (await import('./sqlite.ts')).sqliteDialect(sqliteFile(config));
}

function adviceFor(config: Config, error: Error) {
  const code = codeOf(error);
  if (!config.databaseServer) {
    return `Cannot open ${sqliteFile(config)} (${code}); check its owner and the free space, or restore a backup.`;
  }
  const { database, host, port, socketPath } = config.databaseServer;
  const place = `the database ${database} at ${socketPath ?? `${isIPv6(host) ? `[${host}]` : host}:${port}`}`;
  const trustIt =
    "set CLINIC_DATABASE_CA_FILE to its authority's certificate (for the ca.pem that MySQL makes itself, also add " +
    '?ssl-mode=VERIFY_CA to CLINIC_DATABASE_URL)';
  if (code === 'ER_BAD_DB_ERROR') return `Create ${place}, or correct CLINIC_DATABASE_URL.`;
  if (code.includes('ACCESS_DENIED')) return `Access to ${place} was denied; check the user in CLINIC_DATABASE_URL.`;
  // By the message, as the driver replaces this error's code on some of its paths.
  if (error.message.includes('allowPublicKeyRetrieval')) {
    return `The password is not sent to ${place}, as that server is not verified; ${trustIt}.`;
  }
  if (code === 'ER_SECURE_TRANSPORT_REQUIRED') return `Only TLS is accepted by ${place}; ${trustIt}.`;
  if (code === 'HANDSHAKE_SSL_ERROR') {
    return `Cannot verify ${place} (${error.message.trim()}); use a host that its certificate names, and ${trustIt}.`;
  }
  if (code === 'HANDSHAKE_NO_SSL_SUPPORT') {
    return `No TLS is offered by ${place}; turn it on there, or remove ssl-mode and CLINIC_DATABASE_CA_FILE.`;
  }
  return `Cannot reach ${place} (${code || error.message}); start it, or correct CLINIC_DATABASE_URL.`;
}

export async function openDatabase(config: Config): Promise<Db> {
  let db: Db | undefined;
  try {
    db = new Kysely({ dialect: await dialectFor(config) });
    await db.selectNoFrom(sql.lit(1).as('reachable')).execute();
    return db;
  } catch (error) {
    await db?.destroy().catch(() => undefined);
    throw error instanceof Error && (codeOf(error) || isOutage(error))
      ? new OperatorError(adviceFor(config, error))
      : error;
  }
}

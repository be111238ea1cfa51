import { readFileSync } from 'node:fs';
import { CompiledQuery, type Dialect, MysqlDialect } from 'kysely';
import { withoutBrackets } from '../address-ranges.ts';
import { second } from '../clock.ts';
import { codeOf } from '../operator-error.ts';
import { WatchedPool } from './mysql-pool.ts';

const sessionSetup = [
  // The driver's escaping relies on NO_BACKSLASH_ESCAPES being off, whatever the server's default is.
  "set session sql_mode = 'STRICT_ALL_TABLES,ONLY_FULL_GROUP_BY,NO_ENGINE_SUBSTITUTION'",
  // A read made after taking a lock has to see what the lock's last holder wrote.
  'set session transaction isolation level read committed',
];

export function mysqlDialect(url: string, authorityFile: string | undefined): Dialect {
  const { hostname, port, username, password, pathname } = new URL(url);
  return new MysqlDialect({
    pool: new WatchedPool({
      host: withoutBrackets(hostname),
      port: Number(port || 3306),
      user: decodeURIComponent(username),
      password: decodeURIComponent(password),
      database: decodeURIComponent(pathname.slice(1)),
      ssl: authorityFile ? { ca: readFileSync(authorityFile), verifyIdentity: true } : undefined,
      charset: 'utf8mb4_bin',
      connectionLimit: 10,
      connectTimeout: 5 * second,
      decimalNumbers: true,
      flags: ['-LOCAL_FILES'],
      // Capturing a stack trace for every query costs more than the query.
      trace: false,
    }),
    async onCreateConnection(connection) {
      for (const statement of sessionSetup) await connection.executeQuery(CompiledQuery.raw(statement));
      // On Galera, a read waits until this node has caught up, so a revocation holds on every node at once.
      await connection.executeQuery(CompiledQuery.raw('set session wsrep_sync_wait = 7')).catch((error: unknown) => {
        if (codeOf(error) !== 'ER_UNKNOWN_SYSTEM_VARIABLE') throw error;
      });
    },
  });
}

import { X509Certificate } from 'node:crypto';
import { CompiledQuery, type Dialect, MysqlDialect } from 'kysely';
import { second } from '../clock.ts';
import type { DatabaseServer } from '../config/database-url.ts';
import { readTextFile } from '../config/text-file.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import { WatchedPool } from './mysql-pool.ts';

const sessionSetup = [
  // The driver's escaping relies on NO_BACKSLASH_ESCAPES being off, whatever the server's default is.
  "set session sql_mode = 'STRICT_ALL_TABLES,ONLY_FULL_GROUP_BY,NO_ENGINE_SUBSTITUTION'",
  // A read made after taking a lock has to see what the lock's last holder wrote.
  'set session transaction isolation level read committed',
];

function readAuthority(path: string) {
  try {
    const certificates = readTextFile(path);
    new X509Certificate(certificates);
    return certificates;
  } catch (error) {
    throw new OperatorError(
      `Cannot read a PEM certificate in ${path} (${codeOf(error)}); correct CLINIC_DATABASE_CA_FILE.`,
    );
  }
}

export function mysqlDialect({ local, tls, ...address }: DatabaseServer): Dialect {
  return new MysqlDialect({
    pool: new WatchedPool({
      ...address,
      ssl: tls && {
        ca: tls.authorityFile && readAuthority(tls.authorityFile),
        rejectUnauthorized: tls.verify !== 'nothing',
        verifyIdentity: tls.verify === 'identity',
      },
      // Until it has seen an account sign in, MySQL wants the password itself, encrypted to a key that it offers.
      // On a network anybody could offer that key.
      allowPublicKeyRetrieval: local,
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

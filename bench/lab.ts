import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createConnection } from 'mysql2/promise';
import { openServices } from '../src/server/app.ts';
import { domain } from '../src/server/clinic/domain.ts';
import { loadConfig } from '../src/server/platform/config/load.ts';
import { transaction } from '../src/server/platform/db/transaction.ts';
import { createLog } from '../src/server/platform/log.ts';
import { findAccountByLogin } from '../src/server/security/accounts/store.ts';
import { startSession } from '../src/server/security/sessions/lifecycle.ts';
import { isInstalled, startMariaDb } from '../test/support/mariadb.ts';
import { startServer } from '../test/support/server.ts';
import { seed } from './seed.ts';

/** Kept between runs, as seeding takes minutes. */
export const dataFolder = fileURLToPath(new URL('data', import.meta.url));

/** Starts what a measure needs, and stops it all afterwards. */
export class Lab {
  #cleanUps = [];
  #mariaDb;

  afterwards(cleanUp) {
    this.#cleanUps.unshift(cleanUp);
  }

  async close() {
    for (const cleanUp of this.#cleanUps) await cleanUp();
  }

  /** A server of the benchmark's own, since a stock one has a 128 MB buffer pool and would measure the disk. */
  async #startMariaDb() {
    if (!isInstalled('mariadbd')) throw new Error('Install MariaDB (Debian: apt install mariadb-server).');
    const options = { 'innodb-buffer-pool-size': '3G', 'innodb-log-file-size': '512M' };
    const warm = { 'innodb-buffer-pool-dump-pct': 100 };
    const server = await startMariaDb(join(dataFolder, 'mariadb'), { ...options, ...warm });
    this.afterwards(() => server.stop());
    return server.printed(/Buffer pool\(s\) load completed/);
  }

  /** The folder and, on MariaDB, the database of this name. Unless kept, they start empty. */
  async storage(database, name, { keep = false } = {}) {
    const folder = join(dataFolder, `${database}-${name}`.toLowerCase());
    rmSync(keep ? join(folder, 'mail') : folder, { recursive: true, force: true });
    if (database === 'SQLite') return { CLINIC_DATA_DIR: folder };
    this.#mariaDb ??= await this.#startMariaDb();
    const connection = await createConnection(this.#mariaDb.url);
    // MariaDB drops a database's tables in any order.
    await connection.query('set foreign_key_checks = 0');
    await connection.query(`create ${keep ? 'database if not exists' : 'or replace database'} ${name}`);
    await connection.end();
    return { CLINIC_DATA_DIR: folder, CLINIC_DATABASE_URL: `${this.#mariaDb.url}/${name}` };
  }

  async start(settings, args = undefined) {
    const server = await startServer(settings, args);
    this.afterwards(() => server.stop());
    return server;
  }

  /** The built server on a seeded clinic, with `services` to look into its database from this process. */
  async clinic(database, patients = 10_000, { keep = true } = {}) {
    return this.open(await this.storage(database, keep ? `patients_${patients}` : 'scratch', { keep }), patients);
  }

  async open(storage, patients) {
    const settings = {
      ...storage,
      CLINIC_RATE_LIMIT_PER_MINUTE: '0',
      // The load generator does not refresh its tokens, and a session check is no activity.
      CLINIC_SESSION_IDLE_MINUTES: '60',
      CLINIC_TOKEN_TTL_SECONDS: '3600',
    };
    const services = await openServices(loadConfig(domain.settings, settings), { log: createLog('silent') });
    this.afterwards(() => services.db.destroy());
    if (!(await findAccountByLogin(services.db, 'reception'))) {
      console.error(`Seeding ${patients} patients in ${settings.CLINIC_DATA_DIR}.`);
      await seed(services, patients);
    }
    return Object.assign(await this.start(settings), { services, patients });
  }
}

/** Real sessions, without the hashing that signing in so many people would take. */
export const signIn = ({ services }, role, logins, { bound = false } = {}) =>
  transaction(services, async (services) => {
    const people = [];
    for (const login of logins) {
      const account = await findAccountByLogin(services.db, login);
      const client = { ip: '127.0.0.1' };
      const call = { ...services, now: Date.now(), client, requestHeaders: {}, responseHeaders: {} };
      const agreedKey = bound ? { secret: randomBytes(32) } : undefined;
      await startSession(call, account, { role, agreedKey, isRecent: true });
      people.push({ ...account, key: agreedKey?.secret, cookie: call.responseHeaders['set-cookie'].split(';')[0] });
    }
    return people;
  });

/** Spread evenly over the clinic's patients. */
export function signInPatients(clinic, count, options = {}) {
  const logins = Array.from({ length: count }, (_, index) => `patient${Math.floor((index * clinic.patients) / count)}`);
  return signIn(clinic, 'patient', logins, options);
}

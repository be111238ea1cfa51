import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { Agent } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import PostalMime from 'postal-mime';
import { createApp } from '../../src/server/app.ts';
import { domain } from '../../src/server/clinic/domain.ts';
import { loadConfig } from '../../src/server/platform/config/load.ts';
import { transaction } from '../../src/server/platform/db/transaction.ts';
import { createLog } from '../../src/server/platform/log.ts';
import { register } from '../../src/server/security/accounts/register.ts';
import { Client } from './client.ts';
import { shortcuts } from './clinic/shortcuts.ts';
import { emptyDatabase } from './database.ts';
import { freePort } from './port.ts';
import { leavingItSpare, takeSpareDatabase } from './spare-databases.ts';

export const strongPassword = 'wiolonczela-kajak-mgla-7291';

/** For tests that move the clock by hours and are not about sessions. */
export const longSessions = {
  CLINIC_TOKEN_TTL_SECONDS: '86400',
  CLINIC_SESSION_IDLE_MINUTES: '1440',
  CLINIC_SESSION_MAX_HOURS: '720',
};

/** The real server, over HTTPS, in this process, on a database of its own and with a clock that can be moved. */
class TestClinic {
  /** Every line that the server has logged. */
  logs = [];
  #offset = 0;
  #people = 0;

  now = () => Date.now() + this.#offset;

  advance(milliseconds) {
    this.#offset += milliseconds;
  }

  setTime(time) {
    this.#offset = new Date(time).getTime() - Date.now();
  }

  async open(settings) {
    this.settings = { ...this.settings, ...settings };
    const log = createLog('debug', { write: (line) => this.logs.push(JSON.parse(line)) });
    this.app = await createApp(loadConfig(domain.settings, this.settings), { clock: this.now, log });
    this.services = this.app.services;
    this.db = this.services.db;
    await this.app.listen();
    if (this.runsJobs) this.app.startJobs();
    const certificate = this.settings.CLINIC_TLS_CERT_FILE ?? join(this.dataDir, 'self-signed.pem');
    // Under a moved clock the certificate may be valid only in the clinic's time.
    this.agent = new Agent({ keepAlive: true, ca: readFileSync(certificate), rejectUnauthorized: this.#offset === 0 });
    this.url = `https://localhost:${this.settings.CLINIC_PORT}`;
  }

  async stop() {
    this.agent?.destroy();
    await this.app?.close();
    this.app = undefined;
  }

  async restart(settings = {}) {
    await this.stop();
    await this.open(settings);
  }

  async close() {
    await this.stop();
    await this.releaseDatabase?.();
    this.releaseDatabase = undefined;
    rmSync(this.dataDir, { recursive: true, force: true });
  }

  /** Runs the named jobs once, or all of them. */
  async runJobs(...names) {
    const jobs = names.length ? names.map((name) => this.app.jobs.find((job) => job.name === name)) : this.app.jobs;
    for (const job of jobs) await job.run(this.services, new AbortController().signal);
  }

  /** An invented account with a password of its own choosing. */
  async person(roles, { password = strongPassword, ...fields } = {}) {
    const number = ++this.#people;
    const details = { login: `person${number}`, firstName: `Imię${number}`, lastName: `Próbna${number}`, ...fields };
    const stored = { passwordHash: await this.services.hasher.hash(password, true), passwordExpiresAt: null };
    const { id } = await transaction(this.services, (services) =>
      register(services, { ...details, roles: [roles].flat() }, stored),
    );
    return { ...details, id, password };
  }

  /** A client that is not signed in. */
  visitor = (options = {}) => new Client(this, options);

  /** A client signed in as a new person of this role. It has their `id`, and the rest as `user`. */
  async as(role, fields = {}) {
    return this.visitor().signIn(await this.person(role, fields));
  }

  /** Sends what is due, and returns all mail written so far, oldest first; with `to`, only that address's. */
  async mail(to = undefined) {
    await this.runJobs('send mail');
    const folder = join(this.dataDir, 'mail');
    const files = (existsSync(folder) ? readdirSync(folder) : []).filter((name) => name.endsWith('.eml'));
    const paths = files.map((name) => join(folder, name)).sort((a, b) => statSync(a).mtimeMs - statSync(b).mtimeMs);
    const messages = await Promise.all(paths.map((path) => PostalMime.parse(readFileSync(path))));
    return messages.filter((message) => !to || message.to[0].address === to);
  }
}

/**
 * `at` sets the clock, which then runs on. Jobs run only through `runJobs` unless `jobs` is set.
 * `databaseServer` overrides TEST_DATABASE_URL; an empty one means SQLite.
 * `prepare` gets the clinic before its first start, to fill its data folder or its database.
 */
export async function startClinic(
  settings = {},
  { at = undefined, jobs = false, databaseServer = undefined, prepare = undefined } = {},
) {
  const clinic = new TestClinic();
  Object.assign(clinic, shortcuts(clinic));
  clinic.dataDir = mkdtempSync(join(tmpdir(), 'clinic-test-'));
  const takesAnyDatabase = !prepare && databaseServer === undefined;
  clinic.database = (takesAnyDatabase && takeSpareDatabase()) || (await emptyDatabase(databaseServer));
  clinic.releaseDatabase = clinic.database.drop;
  clinic.runsJobs = jobs;
  if (at) clinic.setTime(at);
  clinic.settings = {
    CLINIC_DATA_DIR: clinic.dataDir,
    CLINIC_DATABASE_URL: clinic.database.url,
    CLINIC_PORT: String(await freePort()),
    CLINIC_PBKDF2_ITERATIONS: '1000',
    ...settings,
  };
  try {
    await prepare?.(clinic);
    await clinic.open();
    if (takesAnyDatabase) clinic.releaseDatabase = await leavingItSpare(clinic.database);
  } catch (error) {
    await clinic.close();
    throw error;
  }
  return clinic;
}

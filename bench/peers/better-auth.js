import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { betterAuth } from 'better-auth';
import { getMigrations } from 'better-auth/db/migration';
import { toNodeHandler } from 'better-auth/node';
import Sqlite from 'better-sqlite3';
import { createPool } from 'mysql2/promise';
import { listen } from './listen.js';

const { CLINIC_DATA_DIR: folder, CLINIC_DATABASE_URL: url, CLINIC_PORT: port } = process.env;

function openSqlite() {
  const database = new Sqlite(join(folder, 'auth.sqlite'));
  // Not its default, but faster, and what the clinic uses.
  database.pragma('journal_mode = wal');
  return database;
}

const options = {
  database: url ? createPool({ uri: url, timezone: 'Z' }) : openSqlite(),
  baseURL: `https://localhost:${port}`,
  secret: randomBytes(32).toString('hex'),
  emailAndPassword: { enabled: true },
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
};

await (await getMigrations(options)).runMigrations();
listen(toNodeHandler(betterAuth(options)));

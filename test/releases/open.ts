import { chmodSync, copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createConnection } from 'mysql2/promise';
import { runCommand } from '../support/command.ts';
import { databaseServer } from '../support/database.ts';
import { ownClinic } from '../support/vitest.ts';
import { commandSettings, stopClock } from './time.ts';

const here = fileURLToPath(new URL('.', import.meta.url));

export const releases = readdirSync(here, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

export const releaseFile = (release, ...path) => join(here, release, ...path);

export function copyInto(dataDir, release, folder, ...files) {
  for (const file of files) {
    copyFileSync(releaseFile(release, folder, file), join(dataDir, file));
    chmodSync(join(dataDir, file), 0o600);
  }
}

/** As the server's administrator would, since the clinic's own account need not be allowed to. */
export async function loadDump(release, databaseUrl) {
  const uri = new URL(new URL(databaseUrl).pathname, databaseServer).href;
  const connection = await createConnection({ uri, multipleStatements: true });
  await connection
    .query(readFileSync(releaseFile(release, 'mariadb', 'dump.sql'), 'utf8'))
    .finally(() => connection.end());
}

async function restore(release, clinic) {
  const backup = releaseFile(release, 'sqlite', 'clinic.backup');
  const { code, stderr } = await runCommand(['restore', backup], commandSettings(clinic));
  if (code !== 0) throw new Error(`The restore failed: ${stderr}`);
}

const forms = {
  sqlite: {
    folder: 'sqlite',
    databaseServer: '',
    load: (release, { dataDir }) => copyInto(dataDir, release, 'sqlite', 'clinic.sqlite'),
  },
  mariadb: { folder: 'mariadb', load: (release, { database }) => loadDump(release, database.url) },
  backup: { folder: 'sqlite', load: restore },
};

/** The dump needs TEST_DATABASE_URL. The backup goes into whichever database the tests run on. */
export const openableForms = Object.keys(forms).filter((form) => form !== 'mariadb' || databaseServer);

/** Today's code on a copy of what a release wrote, for the calling test, at the time when that clinic was stopped. */
export async function openRelease(release, form) {
  const { folder, load, databaseServer } = forms[form];
  const saved = JSON.parse(readFileSync(releaseFile(release, folder, 'answers.json'), 'utf8'));
  async function prepare(clinic) {
    stopClock(clinic, Date.parse(saved.stoppedAt));
    copyInto(clinic.dataDir, release, folder, 'config.env', 'keys.json');
    await load(release, clinic);
  }
  return { ...saved, clinic: await ownClinic({}, { databaseServer, prepare }) };
}

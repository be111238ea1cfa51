import { readFileSync } from 'node:fs';
import { schema } from '../../src/server/app.ts';
import { minute } from '../../src/server/platform/clock.ts';
import { keyIdOf, openKeyring } from '../../src/server/platform/keys/keyring.ts';
import { beginRotation, finishRotation } from '../../src/server/platform/keys/rotation.ts';
import { attemptContent } from '../../src/server/security/sso/tables.ts';

const columns = schema.encryptedColumns.flatMap(({ name, indexedIn }) =>
  indexedIn ? [name, name.replace(/\w+$/, indexedIn)] : [name],
);
export const allUnder = (keyId) => Object.fromEntries(columns.map((name) => [name, [keyId]]));

export async function keysInUse({ db }) {
  const found = {};
  for (const name of columns) {
    const rows = await db
      .selectFrom(name.split('.')[0])
      .select(`${name} as value`)
      .where(name, 'is not', null)
      .execute();
    found[name] = [...new Set(rows.map(({ value }) => keyIdOf(value)))].sort();
  }
  return found;
}

export const keysInFile = ({ services }) =>
  JSON.parse(readFileSync(services.config.keysFile, 'utf8')).keys.map(({ id }) => id);
export const checks = ({ db }) => db.selectFrom('key_checks').select(['id', 'rotatedAt']).orderBy('id').execute();

/** Begins a rotation as a process of its own would, and lets the server follow. Returns what finishes it. */
export async function begin(clinic) {
  const { db, config, clock } = clinic.services;
  const platform = { ...clinic.services, keys: await openKeyring(db, config.keysFile, clock) };
  const rotation = await beginRotation(platform);
  await clinic.runJobs('follow key rotation');
  clinic.advance(minute);
  return (hooks = {}) =>
    finishRotation({ ...platform, ...hooks.platform }, rotation, { progress() {}, async beforeCommit() {}, ...hooks });
}

/** The one encrypted column of the core that no ordinary use fills. */
export function addSsoAttempt({ db, services, now }) {
  const row = { id: 'invented', expiresAt: now() + 10 * minute };
  return db
    .insertInto('sso_attempts')
    .values({ ...row, content: services.keys.encrypt(attemptContent, row, '{}') })
    .execute();
}

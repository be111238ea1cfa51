import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { domain } from '../../src/server/clinic/domain.ts';
import { loadConfig } from '../../src/server/platform/config/load.ts';
import { openDatabase } from '../../src/server/platform/db/open.ts';

/** The settings of a command that is given this database. Nothing is written. */
export const configFor = (url, settings = {}) =>
  loadConfig(
    domain.settings,
    { CLINIC_DATA_DIR: join(tmpdir(), 'clinic-never-created'), CLINIC_DATABASE_URL: url, ...settings },
    { serving: false },
  );

/** Connects as the clinic does, for as long as `work` takes. */
export async function connected(url, settings = {}, work = async (_db) => 'connected') {
  const db = await openDatabase(configFor(url, settings));
  return work(db).finally(() => db.destroy());
}

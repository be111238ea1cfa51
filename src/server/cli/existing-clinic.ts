import { existsSync } from 'node:fs';
import { openServices } from '../app.ts';
import { domain } from '../clinic/domain.ts';
import { type Config, loadConfig } from '../platform/config/load.ts';
import { tablesIn } from '../platform/db/migrate.ts';
import { openDatabase, sqliteFile } from '../platform/db/open.ts';
import { createLog } from '../platform/log.ts';
import { OperatorError } from '../platform/operator-error.ts';
import type { Services } from '../security/services.ts';

async function holdsClinic(config: Config) {
  if (config.dialect === 'sqlite' && !existsSync(sqliteFile(config))) return false;
  const db = await openDatabase(config);
  try {
    if (!(await tablesIn(db)).includes('users')) return false;
    const anyRowIn = (table: 'key_checks' | 'users') => db.selectFrom(table).select('id').limit(1).executeTakeFirst();
    return Boolean((await anyRowIn('key_checks')) ?? (await anyRowIn('users')));
  } finally {
    await db.destroy();
  }
}

/** For commands that work on a clinic, running or not. In the wrong folder they must not quietly make a new one. */
export async function withExistingClinic<Result>(work: (services: Services) => Promise<Result>) {
  const config = loadConfig(domain.settings, process.env, { serving: false });
  if (!(await holdsClinic(config))) {
    const [place, setting] =
      config.dialect === 'sqlite' ? [config.dataDir, 'CLINIC_DATA_DIR'] : ['this database', 'CLINIC_DATABASE_URL'];
    throw new OperatorError(`There is no clinic in ${place}; set ${setting}, or run "start" first.`);
  }
  const services = await openServices(config, { log: createLog(config.CLINIC_LOG_LEVEL, process.stderr) });
  try {
    return await work(services);
  } finally {
    await services.db.destroy();
  }
}

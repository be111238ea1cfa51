import { existsSync } from 'node:fs';
import { loadConfig } from '../platform/config/load.ts';
import { sqliteFile } from '../platform/db/open.ts';
import { createLog } from '../platform/log.ts';
import { OperatorError } from '../platform/operator-error.ts';
import { openPlatform, type Platform } from '../platform/platform.ts';

/** For commands that work on a clinic, running or not. In the wrong folder they must not quietly make a new one. */
export async function withExistingClinic<Result>(work: (platform: Platform) => Promise<Result>) {
  const config = loadConfig(process.env, { serving: false });
  if (config.dialect === 'sqlite' && !existsSync(sqliteFile(config))) {
    throw new OperatorError(`There is no clinic in ${config.dataDir}; set CLINIC_DATA_DIR, or run "start" first.`);
  }
  const platform = await openPlatform(config, { log: createLog(config.CLINIC_LOG_LEVEL, process.stderr) });
  try {
    return await work(platform);
  } finally {
    await platform.db.destroy();
  }
}

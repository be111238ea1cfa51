import { Command } from 'commander';
import { schema } from '../app.ts';
import { domain } from '../clinic/domain.ts';
import { restoreBackup } from '../platform/backup/restore.ts';
import { startSweeping } from '../platform/backup/sweeper.ts';
import { instant } from '../platform/clock.ts';
import { loadConfig } from '../platform/config/load.ts';
import { record } from '../security/audit/record.ts';
import { allowSigning } from '../security/host/first-signing.ts';
import { progressLine } from './progress-line.ts';

export const restoreCommand = new Command('restore')
  .summary('load a backup into an empty database')
  .description(
    'Load a backup into an empty SQLite or MySQL database, whichever it was made from, all or nothing. First put ' +
      "the clinic's key file at keys.json in the data folder (or CLINIC_KEYS_FILE), and do not start the clinic.",
  )
  .argument('<file>', 'a file that "backup" wrote')
  .hook('preAction', startSweeping)
  .action(async (path: string) => {
    const line = progressLine();
    const clock = Date.now;
    const config = loadConfig(domain.settings, process.env, { serving: false });
    const { rows, createdAt, migrations } = await restoreBackup(path, {
      config,
      schema,
      clock,
      progress: line.show,
      onRestored: (restored, { createdAt }) =>
        record(restored, [{ at: clock(), action: 'backup.restored', detail: `made at ${instant(createdAt)}` }]),
    }).finally(line.clear);
    if (!migrations.includes('021-signatures')) allowSigning(config);
    console.log(`Restored ${rows} rows, as they were at ${instant(createdAt)}. Everyone has to sign in again.`);
  });

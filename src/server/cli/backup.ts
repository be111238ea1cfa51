import { Command } from 'commander';
import { startSweeping } from '../platform/backup/sweeper.ts';
import { writeBackup } from '../platform/backup/write.ts';
import { codeOf } from '../platform/operator-error.ts';
import { record } from '../security/audit/record.ts';
import { withExistingClinic } from './existing-clinic.ts';
import { progressLine } from './progress-line.ts';

export const backupCommand = new Command('backup')
  .summary('write an encrypted backup')
  .description(
    'Write the whole clinic, as it is at one moment, to one encrypted file. The clinic may be running. ' +
      'The backup opens only with the key file, which is not in it.',
  )
  .argument('<file>', 'a file that does not exist yet')
  .hook('preAction', startSweeping)
  .action((path: string) =>
    withExistingClinic(async (platform) => {
      const line = progressLine();
      const { rows, foreignTables } = await writeBackup(platform, path, {
        progress: line.show,
        beforePublishing: ({ rows }) =>
          record(platform, [{ at: platform.clock(), action: 'backup.created', detail: `${rows} rows` }]).catch(
            (error: unknown) => {
              // A database that is full or read-only is the one that most needs its backup.
              line.clear();
              console.warn(
                `Warning: the database cannot be written (${codeOf(error)}), so the audit trail has no entry for this backup.`,
              );
            },
          ),
      }).finally(line.clear);
      if (foreignTables.length) console.warn(`Warning: not the clinic's, and not saved: ${foreignTables.join(', ')}.`);
      console.log(`Saved ${rows} rows to ${path}.`);
      console.log(`To open it you need the key file ${platform.config.keysFile}. Keep a copy, apart from the backup.`);
      console.log('Settings (config.env) and certificates are not in the backup.');
    }),
  );

import { Command } from 'commander';
import { addKey, beginRotation, finishRotation } from '../platform/keys/rotation.ts';
import { OperatorError } from '../platform/operator-error.ts';
import { record } from '../security/audit/record.ts';
import { withExistingClinic } from './existing-clinic.ts';
import { progressLine } from './progress-line.ts';

const openings = {
  generated: 'Rotating to a new key',
  waiting: 'Rotating to the key that was waiting in the key file',
  resumed: 'Resuming the rotation',
};

export const keysCommand = new Command('keys').description('replace the key that encrypts the data');

keysCommand
  .command('add')
  .description('Add a key to the key file without using it. With several hosts, copy the file to each, then rotate.')
  .action(() =>
    withExistingClinic(async (platform) => {
      console.log(`Added key ${await addKey(platform)} to ${platform.config.keysFile}.`);
      console.log('Copy that file to every host of this clinic, then run "keys rotate".');
    }),
  );

keysCommand
  .command('rotate')
  .description(
    'Re-encrypt everything under a new key, or under the one from "keys add", which several hosts need first. ' +
      'The clinic may be running. If the command is interrupted, run it again.',
  )
  .action(() =>
    withExistingClinic(async (platform) => {
      const rotation = await beginRotation(platform);
      console.log(`${openings[rotation.origin]}: key ${rotation.keyId}.`);
      console.log(`Renew your copy of ${platform.config.keysFile}: backups made from now on need this key.`);
      const line = progressLine();
      const { reEncrypted, leftBehind } = await finishRotation(platform, rotation, {
        progress: (column, done) => line.show(`Values re-encrypted, now in ${column}`, done),
        beforeCommit: (platform) =>
          record(platform, [{ at: platform.clock(), action: 'keys.rotated', detail: `key ${rotation.keyId}` }]),
      }).finally(line.clear);
      console.log(`Values re-encrypted: ${reEncrypted}. Keep the old keys: old backups and audit entries need them.`);
      for (const row of leftBehind) console.log(`Left under an old key: ${row}.`);
      if (leftBehind.size) throw new OperatorError('Some values were left as they were; look into those listed above.');
    }),
  );

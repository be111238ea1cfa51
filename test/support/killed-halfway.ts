import { schema } from '../../src/server/app.ts';
import { restoreBackup } from '../../src/server/platform/backup/restore.ts';
import { die, killable } from './killable.ts';

export const killedHalfway = await killable(import.meta.url, {
  restore: (config, path) =>
    restoreBackup(path, {
      config,
      schema,
      clock: Date.now,
      progress: (stage, done, total) => stage === 'Rows restored' && done > total / 2 && die(),
    }),
  'restore nearly all': (config, path) =>
    restoreBackup(path, { config, schema, clock: Date.now, progress() {}, onRestored: die }),
});

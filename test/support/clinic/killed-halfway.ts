import { readFileSync } from 'node:fs';
import { openServices } from '../../../src/server/app.ts';
import { importPatients } from '../../../src/server/clinic/import/import.ts';
import { beginRotation, finishRotation } from '../../../src/server/platform/keys/rotation.ts';
import { die, killable } from '../killable.ts';

const importUntil = (fatalStage) => async (config, path) =>
  importPatients(await openServices(config), readFileSync(path), {
    options: {},
    by: {},
    assertStillAllowed() {},
    progress: ({ stage, done, total }) => stage === fatalStage && done > total / 3 && die(),
  });

export const killedHalfway = await killable(import.meta.url, {
  'check of an import': importUntil('checking'),
  'saving of an import': importUntil('saving'),
  async rotation(config) {
    const platform = await openServices(config);
    const rotation = { ...(await beginRotation(platform)), startedAt: 0 };
    await finishRotation(platform, rotation, { progress: (column) => column === 'users.pesel' && die() });
  },
});

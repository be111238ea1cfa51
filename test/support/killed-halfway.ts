import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { openServices, schema } from '../../src/server/app.ts';
import { domain } from '../../src/server/clinic/domain.ts';
import { importPatients } from '../../src/server/clinic/import/import.ts';
import { restoreBackup } from '../../src/server/platform/backup/restore.ts';
import { loadConfig } from '../../src/server/platform/config/load.ts';
import { beginRotation, finishRotation } from '../../src/server/platform/keys/rotation.ts';

// A kill from outside could come too late, so these run in a process that kills itself at a known point.

const die = () => process.kill(process.pid, 'SIGKILL');

const importUntil = (fatalStage) => async (config, path) =>
  importPatients(await openServices(config), readFileSync(path), {
    options: {},
    by: {},
    assertStillAllowed() {},
    progress: ({ stage, done, total }) => stage === fatalStage && done > total / 3 && die(),
  });

const jobs = {
  'check of an import': importUntil('checking'),
  'saving of an import': importUntil('saving'),
  restore: (config, path) =>
    restoreBackup(path, {
      config,
      schema,
      clock: Date.now,
      progress: (stage, done, total) => stage === 'Rows restored' && done > total / 2 && die(),
    }),
  async rotation(config) {
    const platform = await openServices(config);
    const rotation = { ...(await beginRotation(platform)), startedAt: 0 };
    await finishRotation(platform, rotation, { progress: (column) => column === 'users.pesel' && die() });
  },
};

const script = fileURLToPath(import.meta.url);

export async function killedHalfway(job, settings, path = '') {
  const args = ['--import', import.meta.resolve('tsx'), script, job, JSON.stringify(settings), path];
  const [, signal] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
  if (signal !== 'SIGKILL') throw new Error(`The ${job} ended before it could be killed`);
}

if (process.argv[1] === script) {
  const [job, settings, path] = process.argv.slice(2);
  await jobs[job](loadConfig(domain.settings, JSON.parse(settings), { serving: false }), path);
}

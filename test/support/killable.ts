import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { domain } from '../../src/server/clinic/domain.ts';
import { loadConfig } from '../../src/server/platform/config/load.ts';

export const die = () => process.kill(process.pid, 'SIGKILL');

/** A kill from outside could come too late, so each of a module's jobs runs in a process that calls `die` itself. */
export async function killable(moduleUrl, jobs) {
  const script = fileURLToPath(moduleUrl);
  if (process.argv[1] === script) {
    const [job, settings, path] = process.argv.slice(2);
    await jobs[job](loadConfig(domain.settings, JSON.parse(settings), { serving: false }), path);
  }

  return async (job, settings, path = '') => {
    const args = ['--import', import.meta.resolve('tsx'), script, job, JSON.stringify(settings), path];
    const [, signal] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
    if (signal !== 'SIGKILL') throw new Error(`The ${job} ended before it could be killed`);
  };
}

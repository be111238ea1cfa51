import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const pathOf = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url));

// These scripts build first, and the built command starts three times as fast as its source.
const main = ['test', 'test:api'].includes(process.env.npm_lifecycle_event)
  ? [pathOf('dist/server/cli/main.js')]
  : ['--import', import.meta.resolve('tsx'), pathOf('src/server/cli/main.ts')];

/** Starts `virtual-clinic ARGS` with these settings and none from the caller's environment. */
export function spawnCommand(args, settings) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('CLINIC_'));
  const env = { ...Object.fromEntries(inherited), ...settings };
  const child = spawn(process.execPath, [...main, ...args], { env });
  const running = { child, stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      running[name] += text;
    });
  }
  running.ended = once(child, 'close').then(([code]) => ({ code, stdout: running.stdout, stderr: running.stderr }));
  /** Resolves once the output matches, and fails if the command ends first. */
  running.printed = async (pattern) => {
    while (!pattern.test(running.stdout)) {
      const ended = await Promise.race([once(child.stdout, 'data').then(() => false), running.ended]);
      if (ended && !pattern.test(running.stdout)) throw new Error(`Ended early: ${ended.stdout}${ended.stderr}`);
    }
    return pattern.exec(running.stdout);
  };
  return running;
}

/** Runs a command to its end: `{ code, stdout, stderr }`. */
export const runCommand = (args, settings) => spawnCommand(args, settings).ended;

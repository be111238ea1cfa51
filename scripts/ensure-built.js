// Installs and builds whatever is missing or stale, so that `npm start` works straight after a clone or a pull.
// It is also `prepare`, which npm runs to pack the project or to install it from a git address.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// The install below runs `prepare` in its turn.
if (process.env.ENSURE_BUILT_RUNNING) process.exit(0);

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** @param {string} path */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm hands the flags of the outer command down. These would send the packages elsewhere, or nowhere.
const outerFlag = /^npm_config_(global|location|prefix|dry_run|allow_scripts)$/i;

/** @param {string[]} args */
function npm(...args) {
  const inherited = Object.entries(process.env).filter(([name]) => !outerFlag.test(name));
  const { status } = spawnSync('npm', args, {
    env: { ...Object.fromEntries(inherited), ENSURE_BUILT_RUNNING: 'true' },
    // To stderr, which leaves stdout to the command that follows.
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json') || !existsSync('node_modules/vite')) {
  console.error('Installing packages. Where SQLite cannot be downloaded, compiling it takes about two minutes.');
  npm('install', '--include=dev', '--no-save', '--no-audit', '--no-fund');
}

const sources = [
  'package-lock.json',
  'tsconfig.base.json',
  'tsconfig.json',
  'vite.config.ts',
  ...readdirSync('src', { recursive: true, encoding: 'utf8' }).map((path) => join('src', path)),
];
const builtAt = changedAt('dist/.built');
if (sources.some((path) => changedAt(path) > builtAt)) {
  console.error('Building.');
  npm('run', '--silent', 'build');
}

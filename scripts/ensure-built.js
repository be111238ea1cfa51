// Installs and builds whatever is missing or stale, so that `npm start` works straight after a clone or a pull.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function npm(...args) {
  // To stderr, which leaves stdout to the command that follows.
  const { status } = spawnSync('npm', args, { stdio: ['ignore', 2, 2], shell: process.platform === 'win32' });
  if (status !== 0) process.exit(status ?? 1);
}

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json') || !existsSync('node_modules/vite')) {
  console.error('Installing packages. Where SQLite cannot be downloaded, compiling it takes about two minutes.');
  npm('install', '--include=dev', '--no-save', '--no-audit', '--no-fund');
}

const sources = [
  'package-lock.json',
  'vite.config.ts',
  ...readdirSync('src', { recursive: true }).map((path) => join('src', path)),
];
if (sources.some((path) => changedAt(path) > changedAt('dist/.built'))) {
  console.error('Building.');
  npm('run', '--silent', 'build');
  writeFileSync('dist/.built', '');
}

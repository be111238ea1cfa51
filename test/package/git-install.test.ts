import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';

const checkout = join(import.meta.dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'clinic-git-install-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

// A user's shell has neither a clinic's settings nor those that npm hands to a script.
const shell = Object.entries(process.env).filter(([name]) => !/^(CLINIC_|npm_|NODE_ENV$)/.test(name));
const env = { ...Object.fromEntries(shell), npm_config_better_sqlite3_local_prebuilds: folder };
const run = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd, env });

/** What an install needs, as it is now, in a repository of their own. */
async function repository() {
  const copy = join(folder, 'repository');
  const manifests = ['package.json', 'package-lock.json', '.npmrc', '.gitignore'];
  const configs = ['tsconfig.json', 'tsconfig.base.json', 'vite.config.ts'];
  for (const path of ['src', 'scripts', 'deploy', ...manifests, ...configs])
    cpSync(join(checkout, path), join(copy, path), { recursive: true });
  const git = (...args) => run(copy, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args);
  await git('init');
  await git('add', '--all');
  await git('commit', '--quiet', '--no-gpg-sign', '--message', 'Test');
  return `git+${pathToFileURL(copy)}`;
}

/** Compiling SQLite takes minutes, so its installer is offered the checkout's binary as a download. */
function offerSqliteBinary() {
  const sqlite = join(checkout, 'node_modules/better-sqlite3');
  const { version } = JSON.parse(readFileSync(join(sqlite, 'package.json'), 'utf8'));
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`;
  return run(sqlite, 'tar', '-czf', join(folder, name), 'build/Release/better_sqlite3.node');
}

test('a global install from a git address gives a command that runs, with no engine warning', async () => {
  const prefix = join(folder, 'global');
  mkdirSync(prefix);
  await offerSqliteBinary();

  const flags = ['--global', '--prefix', prefix, '--allow-scripts=better-sqlite3'];
  const installing = await run(folder, 'npm', 'install', ...flags, await repository());

  expect(installing.stderr).not.toMatch(/EBADENGINE/);
  expect((await run(folder, join(prefix, 'bin/virtual-clinic'), '--help')).stdout).toMatch(/^Usage: virtual-clinic/);
  const installed = join(prefix, 'lib/node_modules/virtual-clinic');
  expect(existsSync(join(installed, 'dist/web/index.html'))).toBe(true);
  await run(installed, process.execPath, '--eval', "new (require('better-sqlite3'))(':memory:')");
}, 900_000);

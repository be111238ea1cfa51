// `npm run new-app DIR` copies the secure core without the clinic, and lays template/ over it.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, statSync, symlinkSync, unlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { binaryFiles, filesOfApp } from './files.ts';
import { manifestOfApp } from './manifest.ts';

function refuse(reason: string): never {
  console.error(reason);
  process.exit(1);
}

const [given, ...others] = process.argv.slice(2);
if (!given || others.length) refuse('Name one folder: npm run new-app ../my-app');
// npm runs scripts in the project's root, wherever it was called.
const folder = resolve(process.env.INIT_CWD ?? '', given);
const name = basename(folder).toLowerCase();
if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(name) || name.length > 40) {
  refuse(`"${name}" cannot name a package and a command; use up to 40 letters, digits and hyphens, as in my-app.`);
}
if (existsSync(folder) && !(statSync(folder).isDirectory() && readdirSync(folder).length === 0)) {
  refuse(`${folder} is not an empty folder; name one that is, or a new one.`);
}

const files = filesOfApp(name);
files.set('package.json', manifestOfApp(files));
for (const [path, text] of files) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}
for (const path of binaryFiles) cpSync(path, join(folder, path));

const npm = (command: string) =>
  execFileSync('npm', command.split(' '), {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
    shell: process.platform === 'win32',
  });

// This only drops packages from the lock file, so the rest keep the versions that were tested.
npm('install --package-lock-only --offline --ignore-scripts --no-audit --no-fund');

// Renaming has changed the length of lines and the order of imports. The app has no packages yet, so it borrows ours.
const borrowed = join(folder, 'node_modules');
symlinkSync(resolve('node_modules'), borrowed, 'junction');
try {
  npm('exec --no -- biome check --write');
  npm('run docs');
} finally {
  unlinkSync(borrowed);
}

console.log(`Made ${name}. Its README says where your code goes.\n\n  cd ${given}\n  npm run dev`);

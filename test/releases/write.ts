// Adds a release to this folder: npx tsx test/releases/write.ts NAME CHECKOUT
// CHECKOUT holds that release, after `npm ci`. Its code writes all the data; TEST_DATABASE_URL names a MariaDB server.

import { execFileSync } from 'node:child_process';
import { appendFileSync, copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ask, queuedMail, returningClients } from './answers.ts';
import { configFile, opening, tellStory } from './story.ts';
import { commandSettings, stopClock } from './time.ts';

const [name, checkout] = process.argv.slice(2);
const mariaDb = process.env.TEST_DATABASE_URL;
if (!checkout || !mariaDb) throw new Error('Set TEST_DATABASE_URL, and give the name of a release and its checkout');
const target = fileURLToPath(new URL(name, import.meta.url));
if (existsSync(target)) throw new Error(`${name} is here already, and what a release wrote is never replaced`);

const released = (path) => import(pathToFileURL(resolve(checkout, path)).href);
const { startClinic } = await released('test/support/clinic.ts');
const { runCommand } = await released('test/support/command.ts');

function dumpOf(databaseUrl) {
  const { hostname, port, pathname } = new URL(databaseUrl);
  const { username, password } = new URL(mariaDb);
  const server = [`--host=${hostname}`, `--port=${port || 3306}`, `--user=${decodeURIComponent(username)}`];
  const plain = ['--default-character-set=utf8mb4', '--skip-comments', '--skip-add-locks', '--skip-add-drop-table'];
  const env = { ...process.env, MYSQL_PWD: decodeURIComponent(password) };
  return execFileSync('mariadb-dump', ['--no-defaults', ...server, ...plain, pathname.slice(1)], { env });
}

async function writeClinic(folder, databaseServer) {
  const clinic = await startClinic({}, { at: opening, databaseServer });
  const keep = (file) => copyFileSync(join(clinic.dataDir, file), join(folder, file));
  async function command(...args) {
    const { code, stderr } = await runCommand(args, commandSettings(clinic));
    if (code !== 0) throw new Error(`${args[0]} failed: ${stderr}`);
  }

  try {
    appendFileSync(join(clinic.dataDir, 'config.env'), configFile);
    stopClock(clinic, opening);
    await clinic.restart();
    const { people, waiting, questions } = await tellStory(clinic, command);
    await clinic.stop();

    mkdirSync(folder, { recursive: true });
    for (const file of ['config.env', 'keys.json']) keep(file);
    if (databaseServer) writeFileSync(join(folder, 'dump.sql'), dumpOf(clinic.database.url));
    else {
      keep('clinic.sqlite');
      await command('backup', join(folder, 'clinic.backup'));
    }

    await clinic.restart();
    const [mail, clients, answers] = [await queuedMail(clinic), returningClients(clinic, people), []];
    for (const question of questions) answers.push({ question, answer: await ask(clients, question) });
    const about = 'Every person, record, password and key here is invented.';
    const saved = { about, stoppedAt: new Date(clinic.now()), people, waiting, mail, answers };
    writeFileSync(join(folder, 'answers.json'), `${JSON.stringify(saved, null, 1)}\n`);
    writeFileSync(join(target, 'openapi.json'), `${(await clinic.visitor().get('/openapi.json')).text}\n`);
  } finally {
    await clinic.close();
  }
}

try {
  await writeClinic(join(target, 'sqlite'), '');
  await writeClinic(join(target, 'mariadb'), mariaDb);
} catch (error) {
  rmSync(target, { recursive: true, force: true });
  throw error;
}

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { Agent } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { Client, ok } from '../support/client.ts';
import { freePort } from '../support/port.ts';

const run = promisify(execFile);
const checkout = join(import.meta.dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'clinic-package-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

// A user's shell has neither a clinic's settings nor those that npm hands to a script.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(CLINIC_|npm_|NODE_ENV$)/.test(name)));
const npm = (cwd: string, ...args: string[]) => run('npm', args, { cwd, env });

const packing = await npm(checkout, 'pack', '--json', '--pack-destination', folder);
const [tarball]: [{ filename: string; files: { path: string; mode: number }[] }] = JSON.parse(packing.stdout);

// Compiling SQLite again could take minutes, so the same version is installed and given the checkout's binary.
const sqlite = 'node_modules/better-sqlite3';
const binary = `${sqlite}/build/Release/better_sqlite3.node`;
const sqliteVersion = JSON.parse(readFileSync(join(checkout, sqlite, 'package.json'), 'utf8')).version;
const consumer = join(folder, 'consumer');
mkdirSync(consumer);
writeFileSync(join(consumer, 'package.json'), JSON.stringify({ overrides: { 'better-sqlite3': sqliteVersion } }));
const installing = await npm(consumer, 'install', '--ignore-scripts', '--no-audit', join(folder, tarball.filename));
cpSync(join(checkout, binary), join(consumer, binary));
const command = join(consumer, 'node_modules/.bin/virtual-clinic');

async function startDemo() {
  const port = await freePort();
  const child = spawn(command, ['demo'], {
    cwd: consumer,
    env: { ...env, CLINIC_PORT: String(port) },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  let printed = '';
  for await (const line of createInterface(child.stdout)) {
    printed += `${line}\n`;
    if (line.includes('is running at')) break;
  }
  const agent = new Agent({ ca: readFileSync(join(consumer, 'demo-data/self-signed.pem')) });
  const passwordOf = (login: string) => new RegExp(`^ +${login} +(\\w+)`, 'm').exec(printed)?.[1];
  return { url: `https://localhost:${port}`, agent, passwordOf };
}

test('the package holds only what runs', () => {
  const hasSource = (path: string) =>
    [path, path.replace(/\.js$/, '.ts')].some((name) => existsSync(join(checkout, name.replace('dist', 'src'))));
  const belongs = (path: string) =>
    /^dist\/(server|contract)\/.*(?<!\.test)\.js(on)?$/.test(path)
      ? hasSource(path)
      : /^(dist\/web\/|deploy\/|node_modules\/ipaddr\.js\/|(package\.json|README\.md|LICENSE)$)/.test(path);
  expect(tarball.files.map(({ path }) => path).filter((path) => !belongs(path))).toEqual([]);
  expect(tarball.files.find(({ path }) => path === 'dist/server/cli/main.js')?.mode).toBe(0o755);
});

test('it installs without an engine or deprecation warning', () => {
  expect(installing.stderr).not.toMatch(/EBADENGINE|deprecated/);
});

test('every command explains itself', async () => {
  async function explain(...words: string[]): Promise<string[]> {
    const { stdout } = await run(command, [...words, '--help'], { env });
    expect(stdout).toMatch(/^Usage: virtual-clinic .*\n\n(?!Options:|Arguments:)\S/);
    const below = stdout.split('Commands:')[1]?.match(/(?<=^ {2})(?!help )[a-z-]+/gm) ?? [];
    return [words.join(' '), ...(await Promise.all(below.map((word) => explain(...words, word)))).flat()];
  }
  expect(await explain()).toEqual(expect.arrayContaining(['start', 'demo', 'audit verify']));
});

test('a SQLite driver without its binary ends the start with what to do', async () => {
  const binaries = [binary, `${sqlite}-13/prebuilds`].map((path) => join(consumer, path)).filter(existsSync);
  for (const path of binaries) renameSync(path, `${path}.away`);
  onTestFinished(() => {
    for (const path of binaries) renameSync(`${path}.away`, path);
  });

  const start = run(command, ['start'], { cwd: folder, env: { ...env, CLINIC_PORT: String(await freePort()) } });

  await expect(start).rejects.toMatchObject({ stderr: expect.stringMatching(/^The SQLite driver .* again.*\n$/) });
});

test('the installed demo serves the web app, and a patient books a visit and changes their password', async () => {
  const demo = await startDemo();
  const patient = new Client(demo);

  const assets: string[] = (await patient.get(`${demo.url}/`)).text.match(/\/assets\/[^"]+/g) ?? [];
  expect(assets.filter((path) => path.endsWith('.js'))).not.toEqual([]);
  for (const path of assets) expect((await patient.get(`${demo.url}${path}`)).status, path).toBe(200);

  const password = demo.passwordOf('patient');
  await patient.signIn({ login: 'patient', password });
  const nextWeek = new Date(Date.now() + 7 * 86_400_000).toISOString();
  const [slot] = ok(await patient.get(`/slots?limit=1&from=${nextWeek}`)).items;
  expect((await patient.post('/visits', { slotId: slot.id })).body).toMatchObject({ status: 'booked' });

  // The strength check runs in a worker thread, from a file of its own.
  const change = { currentPassword: password, newPassword: 'wiolonczela-kajak-mgla-7291' };
  expect((await patient.put('/me/password', change)).outcome).toBe('204');
});

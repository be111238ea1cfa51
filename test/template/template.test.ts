import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { chromium, expect as expectPage } from '@playwright/test';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchOptions } from '../browser/support/chromium.ts';
import { button, fillAndSubmit, signIn } from '../browser/support/steps.ts';
import { eventually } from '../support/eventually.ts';
import { freePort } from '../support/port.ts';

const checkout = join(import.meta.dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'template-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));
const app = join(scratch, 'ticket-club');

// A developer's shell has none of what npm and Vitest hand to this process.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|VITEST|NODE_ENV$)/.test(name)));

/** Resolves to the exit code and all the output. */
const npm = (cwd, ...args) =>
  new Promise((resolve) =>
    execFile('npm', args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, output: stdout + stderr }),
    ),
  );

async function succeed(cwd, ...args) {
  const { code, output } = await npm(cwd, ...args);
  expect(code, output).toBe(0);
}

const strays = ['deploy/stray.key', 'deploy/keys.json', 'src/config.env'];
for (const path of strays) writeFileSync(join(checkout, path), 'invented', { flag: 'wx' });
await succeed(checkout, 'run', 'new-app', app).finally(() => {
  for (const path of strays) rmSync(join(checkout, path));
});
const paths = readdirSync(app, { recursive: true }).filter((path) => statSync(join(app, path)).isFile());
const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(app, path), 'utf8')]));
const manifest = JSON.parse(files['package.json']);
const locked = JSON.parse(files['package-lock.json']).packages;

/** Compiling SQLite again takes minutes, so the app gets links to ours: to just those packages that it declares. */
function install() {
  if (existsSync(join(app, 'node_modules/.bin'))) return;
  for (const name of Object.keys({
    ...manifest.dependencies,
    ...manifest.devDependencies,
    ...manifest.optionalDependencies,
  })) {
    const [ours, theirs] = [checkout, app].map((root) => join(root, 'node_modules', name));
    mkdirSync(dirname(theirs), { recursive: true });
    if (existsSync(ours)) symlinkSync(ours, theirs);
  }
  symlinkSync(join(checkout, 'node_modules/.bin'), join(app, 'node_modules/.bin'));
  // Its time tells ensure-built.js that the install is fresh.
  writeFileSync(join(app, 'node_modules/.package-lock.json'), '');
}

test('a folder that is not empty, or whose name no package can have, is refused and left as it was', async () => {
  const [taken, unfit] = [join(scratch, 'taken'), join(scratch, 'my app!')];
  mkdirSync(taken);
  writeFileSync(join(taken, 'README.md'), 'mine');

  for (const [folder, reason] of [
    [taken, 'is not an empty folder'],
    [unfit, 'cannot name a package'],
  ]) {
    expect(await npm(checkout, 'run', 'new-app', folder)).toEqual({ code: 1, output: expect.stringContaining(reason) });
  }
  expect([readdirSync(taken), existsSync(unfit)]).toEqual([['README.md'], false]);
});

test('a key or a settings file that lies among the sources is not copied', () => {
  expect(paths.filter((path) => strays.includes(path))).toEqual([]);
  expect(paths).toContain('deploy/nginx.conf');
});

test('the app has its own name, and no word of the clinic', () => {
  const clinicWord =
    /clinic|patient|doctor|visit(?!or)|pesel|specialt|licence|reception|booking|medic|fhir|pacjen|lekar[zs]|wizyt|przychodni|klinik/i;
  const lines = Object.entries(files).flatMap(([path, text]) => text.split('\n').map((line) => `${path}: ${line}`));

  expect(lines.filter((line) => clinicWord.test(line.replace(/"sha512-.*/, '')))).toEqual([]);
  expect([manifest.name, ...Object.keys(manifest.bin)]).toEqual(['ticket-club', 'ticket-club']);
  expect(files['src/web/index.html']).toContain('<title>Ticket Club</title>');
});

test('`npm ci` accepts the lock file, which has the tested versions and none of the clinic’s packages', async () => {
  await succeed(app, 'ci', '--dry-run', '--offline', '--ignore-scripts');

  const ours = JSON.parse(readFileSync(join(checkout, 'package-lock.json'), 'utf8')).packages;
  expect(Object.keys(locked).filter((path) => path && locked[path].version !== ours[path]?.version)).toEqual([]);
  expect(Object.keys(locked).filter((path) => /date-holidays|ical-generator|yauzl|medplum/.test(path))).toEqual([]);
});

test('the server imports only what an install without development packages has', () => {
  const shipped = paths.filter((path) => /^src\/(server|contract)\/.*(?<!\.test)\.[jt]s$/.test(path));
  const imported = shipped.flatMap((path) => files[path].match(/(?<=from ')(?!node:|\.)(@[^/]+\/)?[^/']+/g) ?? []);

  expect(imported).toContain('fastify');
  expect(imported.filter((name) => !(name in manifest.dependencies))).toEqual([]);
});

// The core's tests are the checkout's own, so a short run keeps to those that meet the new domain.
const testRuns = process.env.TEST_SHORT
  ? ['exec vitest run src/ test/api/site/ test/api/core/access/', 'exec playwright test test/browser/site/']
  : ['test'];

test.for(['run lint', 'run typecheck', 'run docs:check', ...testRuns])('`npm %s` passes in it', async (command) => {
  install();
  await succeed(app, ...command.split(' '));
});

test('under `npm run dev`, a member signs in and opens a ticket', async () => {
  install();
  const port = await freePort();
  const dev = spawn('npm', ['run', 'dev'], { cwd: app, env: { ...env, SITE_PORT: String(port) }, detached: true });
  const ended = once(dev, 'close');
  onTestFinished(() => dev.exitCode ?? (process.kill(-dev.pid, 'SIGTERM') && ended));
  let output = '';
  for (const stream of [dev.stdout, dev.stderr]) {
    stream.on('data', (text) => {
      output += text;
    });
  }
  // The watcher removes this file once it has built the page.
  const isReady = () => /is running at/.test(output) && !existsSync(join(app, 'dist/.built'));
  await eventually(() => isReady() || dev.exitCode !== null, 'the server runs and the page is built');
  expect(dev.exitCode, output).toBeNull();
  const [, password] = /^ {2}member +(\w+)$/m.exec(output);

  const browser = await chromium.launch(await launchOptions());
  onTestFinished(() => browser.close());
  const page = await browser.newPage({
    baseURL: `https://localhost:${port}`,
    ignoreHTTPSErrors: true,
    locale: 'en-GB',
  });
  await signIn(page, { login: 'member', password });
  await button(page, 'New ticket').click();
  await fillAndSubmit(page, { text: 'Is there a game on Friday?' });

  await expectPage(page.getByRole('listitem')).toContainText(['Is there a game on Friday?', '(Invented.)']);
  await expectPage(page).toHaveTitle('Tickets · Ticket Club');
});

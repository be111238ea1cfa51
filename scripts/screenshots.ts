// Takes the README's pictures from a demo of its own: `npm run screenshots`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { type BrowserContextOptions, chromium, type Page } from '@playwright/test';
import { build } from 'vite';
import { launchOptions } from '../test/browser/support/chromium.ts';
import { freePort } from '../test/support/port.ts';

const desktop = { viewport: { width: 1366, height: 768 } };
const phone = { viewport: { width: 375, height: 750 }, isMobile: true, hasTouch: true };

interface Shot {
  name: string;
  login: string;
  look: BrowserContextOptions;
  reach?(page: Page): Promise<unknown>;
}

const shots: Shot[] = [
  { name: 'patient-home', login: 'patient', look: phone },
  {
    name: 'booking',
    login: 'patient',
    look: { ...phone, colorScheme: 'dark' },
    async reach(page) {
      await page.getByRole('link', { name: 'Piotr Wzorcowy' }).click();
      await page.getByRole('radio', { name: 'Konsultacja' }).click();
      await page.locator('.time').first().waitFor();
      await page.getByLabel('Specialty or doctor').evaluate((field) => field.parentElement?.scrollIntoView());
    },
  },
  {
    name: 'doctor-week',
    login: 'doctor',
    look: desktop,
    reach: (page) => page.getByRole('link', { name: 'Calendar' }).click(),
  },
  { name: 'desk', login: 'staff', look: desktop },
];

// The demo's patients come around the present hour, and on a holiday not at all. So its clock is set to a working morning.
const timezoneId = 'Europe/Warsaw';
const lead = Date.parse('2027-05-24T10:06+02:00') - Date.now();
const setClock = `data:text/javascript,const { now } = Date; Date.now = () => now() + ${lead};`;

async function passwordsPrintedOn(output: NodeJS.ReadableStream) {
  const passwords = new Map<string, string>();
  for await (const line of createInterface(output)) {
    const [, login, password] = /^\s+(\S+)\s+([A-Za-z\d]{12})\s/.exec(line) ?? [];
    if (login && password) passwords.set(login, password);
    if (shots.every((shot) => passwords.has(shot.login))) return passwords;
  }
  throw new Error('The demo ended before it printed its accounts');
}

await build({ logLevel: 'warn' });
const [dataDir, port] = [await mkdtemp(join(tmpdir(), 'clinic-screenshots-')), await freePort()];
const demo = spawn(process.execPath, ['--import', setClock, '--import', 'tsx', 'src/server/cli/main.ts', 'demo'], {
  env: { ...process.env, CLINIC_DATA_DIR: dataDir, CLINIC_PORT: String(port), CLINIC_TIME_ZONE: timezoneId },
  stdio: ['ignore', 'pipe', 'inherit'],
});
const demoEnded = once(demo, 'close');
const browser = await chromium.launch(await launchOptions());

try {
  const passwords = await passwordsPrintedOn(demo.stdout);
  demo.stdout.resume();
  for (const { name, login, look, reach } of shots) {
    const page = await browser.newPage({ ...look, timezoneId, locale: 'en-GB', reducedMotion: 'reduce' });
    await page.goto(`https://localhost:${port}`);
    await page.getByLabel('Login').fill(login);
    await page.getByLabel('Password', { exact: true }).fill(passwords.get(login) ?? '');
    await page.keyboard.press('Enter');
    await page.getByRole('navigation').waitFor();
    await reach?.(page);
    await page.mouse.move(0, 0);
    await page.waitForTimeout(1500);
    await page.screenshot({ path: `docs/screenshots/${name}.png` });
    await page.close();
  }
} finally {
  await browser.close();
  demo.kill();
  await demoEnded;
  await rm(dataDir, { recursive: true, force: true });
}

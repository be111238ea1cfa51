import { randomUUID } from 'node:crypto';
import { chromium } from '@playwright/test';
import { transaction } from '../../src/server/platform/db/transaction.ts';
import { findAccountByLogin, updateAccount } from '../../src/server/security/accounts/store.ts';
import { launchOptions } from '../../test/browser/support/chromium.ts';
import { median } from '../load.ts';
import { atMost, inUnit, report, whole } from '../report.ts';

const slowNetwork = { offline: false, latency: 150, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 };
const rounds = 5;

/** Runs in the page, whose clock starts with the navigation. */
async function timeWhenShown(selector) {
  while (!document.querySelector(selector)) {
    if (performance.now() > 30_000) throw new Error(`${selector} did not appear`);
    await new Promise(requestAnimationFrame);
  }
  return performance.now();
}

async function signedInPhone(browser, clinic) {
  const password = randomUUID();
  const passwordHash = await clinic.services.hasher.hash(password, true);
  const { id, login } = await findAccountByLogin(clinic.services.db, 'patient7');
  await transaction(clinic.services, (services) => updateAccount(services, id, { passwordHash }));
  const context = await browser.newContext({ viewport: { width: 390, height: 844 }, isMobile: true });
  const page = await context.newPage();
  await page.goto(clinic.url);
  await page.locator('input[autocomplete~=username]').fill(login);
  await page.locator('input[type=password]').fill(password);
  await page.keyboard.press('Enter');
  await page.locator('nav').first().waitFor();
  await page.close();
  return context;
}

async function openSlowly(context, url, selector) {
  const page = await context.newPage();
  const devTools = await context.newCDPSession(page);
  await devTools.send('Network.enable');
  await devTools.send('Network.clearBrowserCache');
  await devTools.send('Network.emulateNetworkConditions', slowNetwork);
  await devTools.send('Emulation.setCPUThrottlingRate', { rate: 4 });
  await page.goto(url, { waitUntil: 'commit' });
  const seconds = (await page.evaluate(timeWhenShown, selector)) / 1000;
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map((entry) => entry.toJSON()));
  await page.close();
  return { seconds, requests: loaded.length, bytes: loaded.reduce((sum, entry) => sum + entry.encodedBodySize, 0) };
}

/** A signed-in patient opens the booking screen with nothing in the browser's cache. */
export async function phone(lab, database) {
  // Other measures add types of visit to the kept clinic, and a patient then has to choose one first.
  const clinic = await lab.clinic(database, 10_000, { keep: false });
  const browser = await chromium.launch(await launchOptions());
  lab.afterwards(() => browser.close());
  const context = await signedInPhone(browser, clinic);
  const screens = {
    "each specialty's first free time": ['/book', '.first-free:not(:empty)'],
    "one specialty's times to choose from": ['/book?specialty=Interna', '.times .time'],
  };
  for (const [name, [path, selector]] of Object.entries(screens)) {
    const visits = [];
    while (visits.length < rounds) visits.push(await openSlowly(context, clinic.url + path, selector));
    const times = visits.map(({ seconds }) => seconds);
    const range = [Math.min(...times), Math.max(...times)].map(inUnit('s')).join(' to ');
    const detail = `rounds ${range}; ${visits[0].requests} requests, ${whole(visits[0].bytes / 1000)} kB`;
    report(`A slow phone shows ${name}, ${database}`, atMost(3, inUnit('s'))(median(times)), detail);
  }
}

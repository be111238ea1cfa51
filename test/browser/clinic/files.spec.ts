import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import { minute } from '../../../src/server/platform/clock.ts';
import { pdf, phonePhoto } from '../../support/clinic/files.ts';
import { visitAt } from '../support/clinic/records.ts';
import { test } from '../support/fixtures.ts';
import { button, dialog, fillAndSubmit, signIn } from '../support/steps.ts';

const choose = (page: Page, files: Record<string, Buffer>) =>
  page
    .locator('[type=file]')
    .setInputFiles(Object.entries(files).map(([name, buffer]) => ({ name, buffer, mimeType: 'application/pdf' })));

test('a patient sends a photograph and reception a scan; the doctor’s open page gets both, and one is retracted', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const [doctor, patient] = [await clinic.person('doctor'), await clinic.person('patient')];
  const visit = await visitAt(clinic, patient, doctor, '2027-03-08 10:00');
  const home = await anotherBrowser({ viewport: { width: 360, height: 740 } });
  await signIn(home, patient, `/visits/${visit.id}`);
  await choose(home, { 'wynik.pdf': Buffer.from('<html>'), 'wysypka.jpg': await phonePhoto() });
  await expect(button(home, 'Open: wysypka.jpg')).toBeVisible();
  await expect(home.getByRole('main').getByText('Not added: wynik.pdf')).toBeVisible();

  await signIn(page, doctor, `/consultations/${visit.id}`);
  await expect(button(page, 'Open: wysypka.jpg')).toBeVisible();

  const desk = await anotherBrowser();
  await signIn(desk, await clinic.person('staff'), `/desk?patient=${patient.id}`);
  await button(desk, 'Scans').click();
  await choose(desk, { 'żółć.pdf': pdf() });
  await expect(dialog(desk).getByRole('listitem').getByRole('button')).toHaveText(['Retract']);

  await button(page, 'Open: wysypka.jpg').click();
  await expect(page.getByRole('img', { name: 'wysypka.jpg' })).toHaveJSProperty('naturalHeight', 400);
  await page.keyboard.press('Escape');
  const [saved] = await Promise.all([page.waitForEvent('download'), button(page, 'Download: żółć.pdf').click()]);
  expect(readFileSync(await saved.path())).toEqual(pdf());
  await page.getByRole('listitem').filter({ hasText: 'żółć.pdf' }).getByRole('button', { name: 'Retract' }).click();
  await fillAndSubmit(dialog(page), { reason: 'Inny pacjent' });
  await expect(page.getByText('retracted: Inny pacjent')).toBeVisible();

  await home.reload();
  await expect(button(home, 'Open: wysypka.jpg')).toBeVisible();
  await expect(home.getByText('żółć.pdf')).toHaveCount(0);
});

test('the news of a file with a long name fits on a phone', async ({ page, clinic }) => {
  const patient = await clinic.person('patient');
  const visit = await visitAt(clinic, patient, await clinic.person('doctor'), '2027-03-08 10:00');
  await page.setViewportSize({ width: 360, height: 740 });
  await signIn(page, patient, `/visits/${visit.id}`);
  await choose(page, { 'Screenshot_20270308_075912_Wyniki_laboratoryjne.jpg': await phonePhoto() });
  await expect(page.locator('.toast')).toBeVisible();
  const { x, width } = await page.locator('.toast').boundingBox();
  expect(x).toBeGreaterThanOrEqual(0);
  expect(x + width).toBeLessThanOrEqual(360);
});

test('a slow upload shows how far it is, and cancelling it keeps none of the files', async ({ page, clinic }) => {
  const patient = await clinic.person('patient');
  const visit = await visitAt(clinic, patient, await clinic.person('doctor'), '2027-03-08 10:00');
  await signIn(page, patient, `/visits/${visit.id}`);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Network.enable');
  const slowly = { offline: false, latency: 0, downloadThroughput: -1, uploadThroughput: 200_000 };
  await devTools.send('Network.emulateNetworkConditions', slowly);
  await choose(page, { 'duży.pdf': Buffer.concat([pdf(), Buffer.alloc(8_000_000, ' ')]), 'drugi.pdf': pdf() });
  await expect.poll(() => page.getByRole('progressbar').evaluate(({ value }) => value)).toBeGreaterThan(0.01);
  await page.getByRole('region', { name: 'Files' }).getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Sending stopped at duży.pdf')).toBeVisible();
  await expect(button(page, 'Add a file')).toBeFocused();

  // The token runs out meanwhile.
  clinic.advance(6 * minute);
  await choose(page, { 'trzeci.pdf': pdf() });
  await expect(button(page, 'Download: trzeci.pdf')).toBeVisible();
  await expect(button(page, /^Download: /)).toHaveCount(1);
});

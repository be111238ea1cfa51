import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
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

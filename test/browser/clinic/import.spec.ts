import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { minute } from '../../../src/server/platform/clock.ts';
import { test } from '../support/fixtures.ts';
import { button, dialog, fillAndSubmit, signIn } from '../support/steps.ts';

// Invented people.
const choose = (page: Page, ...lines: string[]) =>
  page
    .locator('[type=file]')
    .setInputFiles({ name: 'pacjenci.csv', mimeType: 'text/csv', buffer: Buffer.from(lines.join('\n')) });

const phones = (clinic) => clinic.db.selectFrom('users').select('phone').where('phone', 'is not', null).execute();

test('reception says which column is which, leaves out what is wrong and keeps the list of it', async ({
  page,
  clinic,
}) => {
  await signIn(page, await clinic.person('staff'), '/import');
  await choose(
    page,
    'Imię;Nazwisko rodowe;Telefon;Telefon komórkowy',
    'Żaneta;Łęcka;221234567;500000001',
    'Łukasz;Żółć;;=500',
    'Sporządziła Anna;;;',
    'Razem: 3',
  );

  await expect(button(page, 'Show the preview')).toBeDisabled();
  await page.getByLabel('Nazwisko rodowe').selectOption('Last name');
  await page.getByLabel('Telefon', { exact: true }).selectOption('Do not import');
  await button(page, 'Show the preview').click();
  await expect(page.getByText('3 problems to correct')).toBeVisible();
  await button(page, 'Leave out the row numbered 4').click();
  await page.getByLabel('where there is a problem').selectOption('cells');
  await expect(button(page, 'Put back row 4')).toBeVisible();
  await button(page, 'Import 2 patients').click();

  await expect(page.getByText('2 patients have been imported')).toBeVisible();
  expect(await phones(clinic)).toEqual([{ phone: '+48 500 000 001' }]);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download the whole list').click(),
  ]);
  expect((await readFile(await download.path(), 'utf8')).trim().split('\r\n').slice(1)).toEqual([
    `"3","Łukasz Żółć","This cell only","Telefon komórkowy","'=500","This is not a valid phone number, or there are several."`,
    '"4","Sporządziła Anna","The whole row","","","Left out at your request."',
    '"5","Razem: 3","The whole row","Imię","Razem: 3","This looks like a total or a remark, not a patient."',
  ]);
});

test.describe('in Polish', () => {
  test.use({ locale: 'pl-PL', settings: { CLINIC_RECENT_SIGN_IN_MINUTES: '1' } });

  test('an administrator fills in a known patient, after proving who they are', async ({ page, clinic, sleep }) => {
    await clinic.person('patient', { firstName: 'Żaneta', lastName: 'Łęcka', pesel: '90030199823' });
    const admin = await clinic.person('admin');
    await signIn(page, admin, '/import');
    await sleep(2 * minute);

    await choose(page, 'Imię;Nazwisko;PESEL;Telefon;E-mail', 'Żaneta;Łęcka;90030199823;500000001;zaneta@example.com');
    await page.getByLabel('Uzupełnij brakujący').check();
    await expect(page.getByText('Uzupełnimy puste pola: E-mail, Telefon')).toBeVisible();
    await button(page, 'Uzupełnij dane 1 pacjenta').click();
    await expect(dialog(page)).toBeVisible();
    await fillAndSubmit(page, { password: admin.password });

    await expect(page.getByText('Uzupełniono dane 1 pacjenta')).toBeVisible();
    expect(await phones(clinic)).toEqual([{ phone: '+48 500 000 001' }]);
  });
});

import { expect, type Page } from '@playwright/test';
import { visitAt } from '../support/clinic/records.ts';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import { button, dialog, field, fillAndSubmit, goTo, heading, settled, signIn } from '../support/steps.ts';

const list = 'Kod,Nazwa\nJ02.9,Ostre zapalenie gardła\nJ06.0,Ostre zapalenie krtani i gardła\nI10,Nadciśnienie\n';
const chosen = (page: Page) => page.getByRole('list', { name: 'Diagnoses of this visit' }).getByRole('listitem');

async function consultation(clinic) {
  const [doctor, patient] = [await clinic.person('doctor'), await clinic.person('patient')];
  const visit = await visitAt(clinic, patient, doctor, '2027-03-08 07:55');
  return { doctor, patient, visit, note: `/visits/${visit.id}/note`, path: `/consultations/${visit.id}` };
}

test('an administrator uploads the list, and a doctor writes an entry with diagnoses by keyboard alone', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const office = await anotherBrowser();
  await signIn(office, await clinic.person('admin'));
  const upload = (content: string) =>
    office
      .locator('[type=file]')
      .setInputFiles({ name: 'icd.csv', mimeType: 'text/csv', buffer: Buffer.from(content) });
  await upload('Anna,Nowak');
  await expect(office.getByText('no list of ICD-10 codes')).toBeVisible();
  await upload(list);
  await expect(office.getByText('Codes: 3')).toBeVisible();

  const { doctor, patient, note, path } = await consultation(clinic);
  await signIn(page, doctor, path);
  await field(page, 'text').focus();
  const { keyboard } = page;
  await keyboard.type('Ból gardła.');
  await keyboard.press('Tab');
  await keyboard.type('gardla');
  await expect(page.getByRole('option')).toHaveCount(2);
  await keyboard.press('Control+Enter');
  await expect(page.getByText('Choose a diagnosis from the list')).toBeVisible();
  await keyboard.press('Enter');
  await expect(chosen(page)).toHaveText(['J02.9 Ostre zapalenie gardła']);
  await keyboard.type('i10');
  await keyboard.press('Enter');
  await expect(chosen(page)).toHaveCount(2);

  await button(page, 'Add a medicine').press('Enter');
  await keyboard.type('Zmyślony lek');
  await keyboard.press('Enter');
  await keyboard.press('Tab');
  await keyboard.type('2 × 1');
  await expect(page.getByText('Draft saved')).toBeVisible();
  await page.reload();
  await expect(chosen(page)).toHaveCount(2);
  await field(page, 'diagnosis').fill('Z00 Własna nazwa');
  await keyboard.press('Control+Enter');
  await expect(button(page, 'Correct')).toBeVisible();
  expect(await callAs(clinic, patient, 'GET', note)).toMatchObject({
    version: 1,
    diagnoses: [{ code: 'J02.9' }, { code: 'I10', name: 'Nadciśnienie' }, { code: 'Z00', name: 'Własna nazwa' }],
    medicines: [{ name: 'Zmyślony lek', dosage: '2 × 1' }],
  });
});

test('a diagnosis that is typed but not added is not left behind unasked', async ({ page, clinic }) => {
  const { doctor, path } = await consultation(clinic);
  await signIn(page, doctor, path);
  await field(page, 'diagnosis').click();
  await page.keyboard.type('Z00 Własna nazwa');

  const warned = page.waitForEvent('dialog').then((warning) => warning.dismiss());
  await page.evaluate(() => location.reload());
  await warned;
  await goTo(page, 'Calendar');
  await expect(dialog(page)).toContainText('Leave without this diagnosis?');
  await button(page, 'Keep editing').click();

  await field(page, 'diagnosis').press('Enter');
  await expect(chosen(page)).toHaveText(['Z00 Własna nazwa']);
  await goTo(page, 'Calendar');
  await expect(heading(page)).toHaveText('Calendar');
});

test('a draft from another window does not empty a diagnosis that is being typed', async ({ page, clinic }) => {
  const { doctor, note, path } = await consultation(clinic);
  await signIn(page, doctor, path);
  await field(page, 'diagnosis').fill('Z00 Własna nazwa');
  await callAs(clinic, doctor, 'PUT', `${note}/draft`, { text: 'Z innego okna', baseVersion: 0 });
  await button(page, 'Finish the visit').click();
  await expect(button(page, 'Finish the visit')).toBeHidden();
  await settled(page);
  await expect(field(page, 'diagnosis')).toHaveValue('Z00 Własna nazwa');
});

test('a doctor starts from their last entry, without its prescription, and adds a template', async ({
  page,
  clinic,
}) => {
  const { doctor, patient, path } = await consultation(clinic);
  const past = await visitAt(clinic, patient, doctor, '2027-03-01 10:00');
  const medicines = [{ name: 'Zmyślony lek', prescriptionId: '1234' }];
  await callAs(clinic, doctor, 'PUT', `/visits/${past.id}/note`, {
    text: 'Kontrola.',
    baseVersion: 0,
    diagnoses: [{ code: 'I10', name: 'Nadciśnienie' }],
    medicines,
  });
  await signIn(page, doctor, path);
  await button(page, 'Templates').click();
  await page.getByRole('menuitem', { name: 'New template' }).click();
  await dialog(page).getByLabel('Name').fill('Osłuchowo');
  await dialog(page).getByLabel('Text').fill('Osłuchowo bez zmian.');
  await button(page, 'Save template').click();
  await button(page, /^Start from my entry/).click();
  await expect(chosen(page)).toHaveText(['I10 Nadciśnienie']);
  await expect(field(page, 'medicines.0.prescriptionId')).toHaveValue('');
  await button(page, 'Templates').click();
  await page.getByRole('menuitem', { name: 'Osłuchowo' }).click();
  await expect(field(page, 'text')).toHaveValue('Kontrola.\nOsłuchowo bez zmian.');
  await expect(field(page, 'text')).toBeFocused();
});

test('a doctor records an allergy and retracts a wrong note; the patient sees the one and not the other', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const { doctor, patient, visit, note, path } = await consultation(clinic);
  await callAs(clinic, doctor, 'PUT', note, { text: 'O innej osobie.', baseVersion: 0 });
  await signIn(page, doctor, path);
  await button(page, 'Allergies: edit').click();
  await expect(dialog(page)).toContainText('every doctor who has a visit with them');
  await page.keyboard.type('Penicylina');
  await page.keyboard.press('Enter');
  await button(page, 'Done').click();
  await button(page, 'Regular medicines: edit').click();
  await button(page, 'None known').click();
  await expect(page.locator('.summary section')).toContainText(['Penicylina', 'Not asked', 'None known']);
  await expect(dialog(page)).toHaveCount(0);

  await button(page, 'Retract').click();
  await fillAndSubmit(page, { reason: 'To wpis Oli' });
  await expect(field(page, 'text')).toHaveValue('');
  const home = await anotherBrowser();
  await signIn(home, patient, `/visits/${visit.id}`);
  await expect(home.getByRole('main')).not.toContainText('innej');

  await field(page, 'text').fill('Właściwy wpis.');
  await button(page, 'Save note').click();
  await page.getByText('Earlier versions').click();
  await expect(page.getByText('To wpis Oli')).toBeVisible();
  await home.reload();
  await expect(home.getByText('Właściwy wpis.')).toBeVisible();
  await expect(home.getByRole('main')).not.toContainText(/innej|version/);
  await home.goto('/record');
  await expect(home.getByRole('region', { name: 'Allergies' })).toContainText('Penicylina');
});

test.describe('where doctors may open records', () => {
  test.use({ settings: { CLINIC_DOCTORS_OPEN_RECORDS: 'true' } });

  test('a doctor opens a record on a ground; the patient closes it, and shares it of their own will', async ({
    page,
    clinic,
    anotherBrowser,
  }) => {
    const [{ doctor, patient, path }, colleague] = [await consultation(clinic), await clinic.person('doctor')];
    const past = await visitAt(clinic, patient, colleague, '2027-03-01 10:00');
    await callAs(clinic, colleague, 'PUT', `/visits/${past.id}/note`, { text: 'Wpis innego lekarza.', baseVersion: 0 });
    await signIn(page, doctor, path);
    await button(page, 'Open the whole record').click();
    await page.getByLabel('An emergency').check();
    await button(page, 'Open for 24 hours').click();
    await page.getByText(colleague.lastName).click();
    await expect(page.getByText('Wpis innego lekarza.')).toBeVisible();

    const home = await anotherBrowser();
    await signIn(home, patient, '/record');
    await expect(home.getByText('An emergency')).toBeVisible();
    await button(home, 'Close').click();
    await expect(home.getByText('An emergency')).toBeHidden();
    await page.reload();
    await expect(page.getByText('first visit with you')).toBeVisible();

    await button(home, 'Share with a doctor').click();
    await home.getByLabel(doctor.lastName).check();
    await button(home, 'Share my record').click();
    await expect(dialog(home)).toBeHidden();
    await page.goto(`/consultations/${past.id}`);
    await expect(page.getByText('Wpis innego lekarza.')).toBeVisible();
    await expect(button(page, /Correct|Retract/)).toHaveCount(0);
  });
});

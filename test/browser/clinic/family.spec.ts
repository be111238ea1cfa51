import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import { phonePhoto } from '../../support/clinic/files.ts';
import { pagesOf } from '../../support/clinic/printout.ts';
import { press, row } from '../support/clinic/day.ts';
import { slotAt, visitAt } from '../support/clinic/records.ts';
import { bookAt } from '../support/clinic/steps.ts';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import { button, dialog, field, fill, fillAndSubmit, goTo, heading, signIn, submit } from '../support/steps.ts';

const phone = { viewport: { width: 360, height: 740 } };
const whose = (page: Page) => page.getByLabel('Whose visits and record');

async function openFile(page: Page, clinic, patient) {
  await signIn(page, await clinic.person('staff'), `/desk?patient=${patient.id}`);
  await page.getByText('Address, declarations, guardians and more').click();
}

async function pick(page: Page, { lastName }) {
  await dialog(page).getByRole('searchbox').fill(lastName);
  await page.getByRole('option', { name: lastName }).click();
}

async function downloaded(page: Page, name: string) {
  const [saved] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await saved.path());
}

test('a mother books for her child, the doctor records an allergy, a diagnosis and a photograph, and she downloads the PDF', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const [doctor, mother] = [await clinic.person('doctor'), await clinic.person('patient', { lastName: 'Matczyna' })];
  const child = await clinic.person('patient', { firstName: 'Zosia', lastName: 'Żółć', birthDate: '2020-05-05' });
  await slotAt(clinic, doctor, '2027-03-08 08:15');
  const desk = await anotherBrowser();
  await openFile(desk, clinic, child);
  await press(desk, 'Add a guardian');
  await pick(desk, mother);
  await press(dialog(desk), 'Add a guardian');
  await expect(row(desk, 'Matczyna')).toContainText('until 05.05.2038');

  const home = await anotherBrowser(phone);
  await signIn(home, mother, `/book?doctor=${doctor.id}`);
  await whose(home).selectOption('Zosia Żółć');
  await home.reload();
  await bookAt(home, '08:15');
  await expect(heading(home)).toHaveText('The visit is booked');
  const [visit] = (await callAs(clinic, mother, 'GET', `/users/${child.id}/calendar`)).items;
  await callAs(clinic, await clinic.person('staff'), 'POST', `/visits/${visit.id}/arrival`);

  await signIn(page, doctor, `/consultations/${visit.id}`);
  await button(page, 'Allergies: edit').click();
  await page.keyboard.type('Penicylina');
  await page.keyboard.press('Enter');
  await expect(dialog(page).getByText('Penicylina')).toBeVisible();
  await page.keyboard.press('Escape');
  await page
    .locator('[type=file]')
    .setInputFiles({ name: 'wysypka.jpg', mimeType: 'image/jpeg', buffer: await phonePhoto() });
  await expect(button(page, 'Open: wysypka.jpg')).toBeVisible();
  await field(page, 'text').fill('Wysypka na rękach.');
  await page.keyboard.press('Tab');
  await page.keyboard.type('L50.0 Pokrzywka alergiczna');
  await page.getByRole('option').click();
  await page.keyboard.press('Control+Enter');
  await expect(button(page, 'Release a copy')).toBeVisible();

  await goTo(home, 'My data');
  await expect(heading(home)).toHaveText('Zosia Żółć: data');
  const pdf = await downloaded(home, 'Download PDF');
  expect((await pagesOf(pdf)).join(' ')).toMatch(
    /Zosia Żółć.*Penicylina.*Wysypka na rękach.*L50\.0 Pokrzywka alergiczna.*wysypka\.jpg/,
  );
  expect(pdf.includes('/DCTDecode')).toBe(true);

  await press(row(desk, 'Matczyna'), 'Remove');
  await press(dialog(desk), 'Remove guardian');
  await expect(desk.getByRole('main').getByText('Matczyna')).toHaveCount(0);
  await home.reload();
  await press(home, 'Show my own');
  await expect(heading(home)).toHaveText('My data');
});

test('reception fills in the file, merges a duplicate and undoes it, and records a death', async ({ page, clinic }) => {
  const patient = await clinic.person('patient', { lastName: 'Podwójny' });
  const duplicate = await clinic.person('patient', { lastName: 'Zdublowany', phone: '600100200' });
  await visitAt(clinic, duplicate, await clinic.person('doctor'), '2027-03-10 10:00');
  await openFile(page, clinic, patient);

  await press(page, 'Edit address and declarations');
  await field(page, 'mayGetRecordAnswer').selectOption('These people');
  await fillAndSubmit(dialog(page), { street: 'Zmyślona 7', motherPesel: '123', mayGetRecord: 'Jan Próbny' });
  await expect(field(page, 'motherPesel')).toBeFocused();
  await fillAndSubmit(dialog(page), { motherPesel: '' });
  await expect(page.getByRole('region', { name: 'Address and declarations' })).toContainText(
    /Zmyślona 7.*Not asked.*Jan Próbny/,
  );

  await press(page, 'Merge a duplicate');
  await pick(page, duplicate);
  await expect(dialog(page)).toContainText('Coming visits among it: 1. Carried over too: phone.');
  await press(dialog(page), 'Merge');
  await expect(page.getByRole('main').getByText('10:00')).toBeVisible();
  await press(page, 'Undo the merge');
  await press(dialog(page), 'Undo the merge');
  await expect(page.getByRole('main').getByText('10:00')).toHaveCount(0);

  await press(page, 'Record a death');
  await fill(page, 'diedOn', '2027-03-01');
  await submit(page);
  await expect(page.getByText('Died on 1 March 2027.')).toBeVisible();
});

test('a doctor releases a copy, which the administrator finds in the register; someone never seen is erased', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const [doctor, patient] = [await clinic.person('doctor'), await clinic.person('patient')];
  await visitAt(clinic, patient, doctor, '2027-03-01 10:00');
  await signIn(page, doctor, `/patients/${patient.id}`);
  await press(page, 'Release a copy');
  await fill(page, 'recipient', 'ZUS');
  expect(await pagesOf(await downloaded(page, 'Register and download'))).toHaveLength(1);

  const office = await anotherBrowser();
  await signIn(office, await clinic.person('admin'), '/disclosures');
  await expect(office.getByRole('main').getByRole('listitem')).toHaveText([/To: ZUS.*Printout/]);
  for (const [person, outcome] of [
    [patient, 'cannot be erased'],
    [await clinic.person('patient'), 'has been erased'],
  ]) {
    await office.goto(`/accounts/${person.id}`);
    await press(office, 'Erase this person');
    await press(dialog(office), 'Erase for good');
    await expect(office.getByText(outcome)).toBeVisible();
  }
});

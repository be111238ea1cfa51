import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import { attach, phonePhoto } from '../../support/clinic/files.ts';
import { pagesOf } from '../../support/clinic/printout.ts';
import { press, row } from '../support/clinic/day.ts';
import { slotAt, visitAt } from '../support/clinic/records.ts';
import { bookAt } from '../support/clinic/steps.ts';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import {
  button,
  dialog,
  enterCredentials,
  field,
  fill,
  fillAndSubmit,
  goTo,
  heading,
  link,
  signIn,
  submit,
} from '../support/steps.ts';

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
  await pick(desk, child);
  await expect(dialog(desk)).toContainText('That is the child’s account.');
  await press(desk, 'Choose someone else');
  await pick(desk, mother);
  await press(dialog(desk), 'Add a guardian');
  await expect(row(desk, 'until 05.05.2038')).toContainText('Matczyna');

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
  for (const words of ['Who can read their whole record', 'Who has seen their data', 'this person has a visit'])
    await expect(home.getByText(words)).toBeVisible();
  await press(home.getByRole('region', { name: 'Guardians' }), 'Remove');
  await expect(dialog(home)).toContainText('Stop being their guardian?');
  await press(dialog(home), 'Cancel');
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

test('reception fills in the file, merges a duplicate and undoes it, and records a death', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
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
  for (const [role, address] of [
    ['staff', `/desk?patient=${duplicate.id}`],
    ['admin', `/accounts/${duplicate.id}`],
  ]) {
    const leftOpen = await anotherBrowser();
    await signIn(leftOpen, await clinic.person(role), address);
    await expect(leftOpen.getByText('Merged', { exact: true })).toBeVisible();
    await expect(button(leftOpen, /^(Edit|More|Save roles)$/)).toHaveCount(0);
  }
  await press(page, 'Undo the merge');
  await press(dialog(page), 'Undo the merge');
  await expect(page.getByRole('main').getByText('10:00')).toHaveCount(0);

  await press(page, 'Record a death');
  await fill(page, 'diedOn', '2027-03-01');
  await field(page, 'injury').selectOption('No');
  await submit(page);
  await expect(page.getByText('Died on 1 March 2027.')).toBeVisible();
  await expect(button(page, /^Book/)).toHaveCount(0);
  await expect(dialog(page)).toHaveCount(0);
  await press(page, 'Correct the death’s details');
  await expect(field(page, 'injury')).toHaveValue('no');
  await page.keyboard.press('Escape');
  await press(page, 'Take it back');
  await press(dialog(page), 'Take it back');
  await expect(button(page, /^Book/)).toBeVisible();
  expect(await callAs(clinic, patient, 'GET', `/users/${patient.id}/file`)).not.toHaveProperty('deathByInjury');
});

test('going back to the move of a child’s visit chooses the child again', async ({ page, clinic }) => {
  const [mother, child] = [await clinic.person('patient'), await clinic.person('patient', { birthDate: '2020-05-05' })];
  await callAs(clinic, await clinic.person('staff'), 'POST', `/users/${child.id}/guardians`, { guardianId: mother.id });
  const visit = await visitAt(clinic, child, await clinic.person('doctor'), '2027-03-18 10:00');
  await signIn(page, mother, `/visits/${visit.id}`);
  await link(page, 'Move').click();
  await expect(heading(page)).toHaveText('Move the visit');
  await whose(page).selectOption(mother.id);
  await expect(heading(page)).toHaveText('Your visits');
  await page.goBack();
  await expect(whose(page)).toHaveValue(child.id);
  await expect(link(page, 'Their visits')).toBeVisible();
});

test('reception is told why it cannot be the guardian itself', async ({ page, clinic }) => {
  const clerk = await clinic.person(['staff', 'patient']);
  const child = await clinic.person('patient', { birthDate: '2020-05-05' });
  await page.goto(`/desk?patient=${child.id}`);
  await enterCredentials(page, clerk);
  await press(page, 'Reception');
  await page.getByText('Address, declarations, guardians and more').click();
  await press(page, 'Add a guardian');
  await pick(page, clerk);
  await expect(dialog(page)).toContainText('Ask a colleague.');
});

test('an adult names a guardian with a code that was dictated', async ({ page, clinic }) => {
  const daughter = await clinic.person('patient', { lastName: 'Córczyna' });
  await signIn(page, await clinic.person('patient', { birthDate: '1940-01-01' }), '/record');
  await press(page, 'Add a guardian');
  await fillAndSubmit(dialog(page), { code: `${daughter.id.replaceAll('-', ' ').toUpperCase()}.` });
  await expect(row(page, 'named by the patient')).toContainText('Córczyna');
});

test('a photograph is printed on the page that names it', async ({ page, clinic }) => {
  const patient = await clinic.as('patient');
  const visit = await visitAt(clinic, patient.user, await clinic.person('doctor'), '2027-03-10 10:00');
  for (const name of ['a.jpg', 'b.jpg', 'c.jpg']) await attach(patient, visit, await phonePhoto(), name, 'image/jpeg');
  await signIn(page, patient.user, '/record');
  const pages = await pagesOf(await downloaded(page, 'Download PDF'));
  expect(pages.map((text) => text.split('.jpg').length - 1)).toEqual([0, 2, 1]);
});

test('the import says that filling in covers the address too', async ({ page, clinic }) => {
  await clinic.person('patient', { firstName: 'Ala', lastName: 'Próbna', birthDate: '1960-02-01' });
  await signIn(page, await clinic.person('staff'), '/import');
  const buffer = Buffer.from('Imię;Nazwisko;Data urodzenia;Ulica\nAla;Próbna;01.02.1960;Zmyślona 7');
  await page.locator('[type=file]').setInputFiles({ name: 'pacjenci.csv', mimeType: 'text/csv', buffer });
  await expect(page.getByRole('checkbox', { name: 'address and declarations' })).toBeVisible();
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

import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { hour } from '../../../src/server/platform/clock.ts';
import { expectPictures, joinAs, videoVisit } from '../support/clinic/calls.ts';
import { slotAt, visitAt } from '../support/clinic/records.ts';
import { bookAt, findPatient } from '../support/clinic/steps.ts';
import { test } from '../support/fixtures.ts';
import {
  button,
  dialog,
  enterCredentials,
  field,
  fillAndSubmit,
  goTo,
  heading,
  link,
  menu,
  signIn,
  signOut,
  submit,
  takeSlip,
} from '../support/steps.ts';

const ownPassword = 'walrus-kettle-origami-41';

async function signInForTheFirstTime(page: Page, slip) {
  await enterCredentials(page, slip);
  await expect(heading(page)).toHaveText('Choose your password');
  await fillAndSubmit(page, { newPassword: ownPassword });
  await expect(menu(page)).toBeVisible();
  return { login: slip.login, password: ownPassword };
}

async function createAccount(page: Page, role: string, details: Record<string, string>) {
  await goTo(page, 'Accounts');
  await button(page, 'New account').click();
  await dialog(page).getByLabel(role, { exact: true }).check();
  await fillAndSubmit(page, details);
  return takeSlip(page);
}

test('four roles take a patient from registration to a note, with one cookie and nothing in web storage', async ({
  page,
  context,
  clinic,
}) => {
  await signIn(page, await clinic.person('admin'));
  const doctorSlip = await createAccount(page, 'Doctor', {
    firstName: 'Dorota',
    lastName: 'Zmyślona',
    specialty: 'Cardiology',
  });
  const staffSlip = await createAccount(page, 'Reception', { firstName: 'Renata', lastName: 'Testowa' });
  await signOut(page);

  await signInForTheFirstTime(page, staffSlip);
  await button(page, /^New patient/).click();
  await fillAndSubmit(page, { firstName: 'Łukasz', lastName: 'Żółć', birthDate: '01.03.1990' });
  const patientSlip = await takeSlip(page);
  await expect(page.getByText('1 March 1990')).toBeVisible();
  await goTo(page, 'Doctors');
  await button(page, 'Add a slot').click();
  await fillAndSubmit(page, { start: '10:00', end: '10:30' });
  await expect(button(page, '10:00–10:30')).toBeVisible();
  await signOut(page);

  const patient = await signInForTheFirstTime(page, patientSlip);
  await link(page, /^Cardiology/).click();
  await bookAt(page, '10:00');
  await expect(heading(page)).toHaveText('Your visit is booked');
  await expect(page.getByText(/Monday,? 8 March, 10:00–10:30/)).toBeVisible();
  await signOut(page);

  clinic.advance(2.1 * hour);
  await signInForTheFirstTime(page, doctorSlip);
  await link(page, 'Łukasz Żółć').click();
  await fillAndSubmit(page, { text: 'Ciśnienie w normie.' });
  await expect(button(page, 'Correct')).toBeVisible();
  await signOut(page);

  clinic.advance(hour);
  await enterCredentials(page, patient);
  await goTo(page, 'Visits');
  await link(page, /8 March/).click();
  await expect(page.getByText('Ciśnienie w normie.')).toBeVisible();
  await goTo(page, 'My data');
  await expect(page.getByRole('listitem').filter({ hasText: 'Dorota Zmyślona' })).toContainText(
    'Wrote a note from your visit',
  );
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);
  expect(JSON.parse(await readFile(await download.path(), 'utf8')).resourceType).toBe('Bundle');

  expect(await context.cookies()).toMatchObject([
    { name: '__Host-session', httpOnly: true, secure: true, sameSite: 'Strict' },
  ]);
  expect(await page.evaluate(() => [document.cookie, localStorage.length, sessionStorage.length])).toEqual(['', 0, 0]);
});

test('an empty clinic gets imported patients, a week of slots and a booked visit with its confirmation mail', async ({
  page,
  clinic,
}) => {
  await clinic.person('doctor', { specialty: 'Cardiology' });
  await signIn(page, await clinic.person('staff'), '/import');
  const choose = (csv: string) =>
    page.locator('[type=file]').setInputFiles({ name: 'pacjenci.csv', mimeType: 'text/csv', buffer: Buffer.from(csv) });
  const list =
    'Imię;Nazwisko;PESEL;E-mail\nŻaneta;Łęcka;90030199823;zaneta@example.com\nŁukasz;Żółć;75112399717;dom@example.com\n';

  await choose(list.replace('75112399717', '75112399718'));
  await expect(page.getByRole('row', { name: /^3/ })).toContainText('not a valid PESEL');
  await choose(list);
  await button(page, 'Import 2 patients').click();
  await expect(page.getByText('2 patients have been imported')).toBeVisible();

  await goTo(page, 'Doctors');
  await page.getByRole('radio', { name: 'Weekly hours' }).click();
  await button(page, 'Add hours: Monday').click();
  await button(page, 'Copy Monday to Tuesday–Friday').click();
  await submit(page);
  await expect(page.getByText('the slots are ready')).toBeVisible();

  await goTo(page, 'Desk');
  await findPatient(page, 'lukasz zolc', 'Łukasz Żółć');
  await button(page, /^Book a visit/).click();
  await expect(page.getByRole('radio', { disabled: false })).toHaveCount(5);
  await page.getByRole('radio', { name: /Wednesday/ }).click();
  await bookAt(page, '09:20');
  await expect(page.getByRole('listitem')).toContainText(/Wednesday,? 10 March, 09:20/);

  const [confirmation] = await clinic.mail('dom@example.com');
  expect(confirmation.text).toContain('09:20');
  expect(confirmation.attachments).toMatchObject([{ mimeType: 'text/calendar' }]);
});

test('reception is warned of a likely duplicate, and sees each error at its field', async ({ page, clinic }) => {
  await clinic.person('patient', { firstName: 'Żaneta', lastName: 'Łęcka', birthDate: '1990-03-01' });
  await signIn(page, await clinic.person('staff'));
  await page.keyboard.press('F4');

  await fillAndSubmit(page, { firstName: 'Zaneta', lastName: 'Lecka', pesel: '90030199824' });
  await expect(field(page, 'pesel')).toBeFocused();
  await expect(field(page, 'pesel')).toHaveAccessibleDescription(/not a valid PESEL/);
  await expect(field(page, 'lastName')).toHaveValue('Lecka');

  await fillAndSubmit(page, { pesel: '', birthDate: '1.3.1990' });
  await expect(dialog(page).getByRole('alert')).toContainText('Żaneta Łęcka may be registered already');
  await button(page, 'Open').click();
  await expect(page.getByRole('heading', { name: 'Żaneta Łęcka' })).toBeVisible();
});

test('leave puts a visit on the list to rebook, and reception moves it', async ({ page, clinic }) => {
  const doctor = await clinic.person('doctor');
  const patient = await clinic.person('patient', { phone: '500 000 002' });
  await visitAt(clinic, patient, doctor, '2027-03-10 10:00');
  await slotAt(clinic, doctor, '2027-03-12 11:00');
  await signIn(page, await clinic.person('staff'), '/doctors?view=leave');
  await button(page, 'Add leave').click();
  await fillAndSubmit(page, { from: '2027-03-10', to: '2027-03-11' });
  await expect(page.getByText('1 booked visit needs another time')).toBeVisible();

  await goTo(page, 'Rebook');
  await button(page, 'Show the list (logged)').click();
  await expect(link(page, '500 000 002')).toBeVisible();
  await button(page, 'Move').click();
  await bookAt(page, '11:00');
  await expect(page.getByText('Every visit can go ahead')).toBeVisible();
  await page.goto(`/desk?patient=${patient.id}`);
  await expect(page.getByRole('listitem')).toContainText('12 March, 11:00');
  await expect(page.getByRole('main')).not.toContainText(doctor.lastName);
  await button(page, 'Show doctor (logged)').click();
  await expect(page.getByRole('listitem')).toContainText(doctor.lastName);
  await expect(page.getByText('needs another time')).toBeHidden();
});

test('a patient waits unseen, is let in, and the two see each other with no relay while the doctor writes', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const { doctor, patient, visit } = await videoVisit(clinic);
  const home = await anotherBrowser({ viewport: { width: 360, height: 740 } });
  await joinAs(home, patient, `/visits/${visit.id}`);
  await joinAs(page, doctor, `/consultations/${visit.id}`);
  await expect(page.getByText(`${patient.lastName} is waiting`)).toBeVisible();
  for (const side of [page, home]) expect(await side.evaluate(() => window.connections.length)).toBe(0);

  await page.getByRole('button', { name: 'Let in' }).click();
  await expectPictures(page, home);
  await page.locator('[name=text]').fill('Zmyślona teleporada.');
  await page.getByLabel('Identity confirmed by').selectOption('an identity document');
  await page.getByRole('button', { name: 'Save note' }).click();
  await expect(page.getByText('Remote visit, by video. Identity confirmed by: an identity document.')).toBeVisible();
  await expectPictures(page, home);
});

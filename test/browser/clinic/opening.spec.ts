import { expect, type Page } from '@playwright/test';
import { ensureFirstAdmin } from '../../../src/server/security/host/first-admin.ts';
import { bookAs, patientCalled, press, row, toast, workingDoctor } from '../support/clinic/day.ts';
import { at, callAs } from '../support/records.ts';
import {
  button,
  dialog,
  enterCredentials,
  field,
  fillAndSubmit,
  goTo,
  heading,
  link,
  signIn,
  submit,
  takeSlip,
} from '../support/steps.ts';
import { test } from '../support/texts.ts';

const owner = { login: 'admin', password: 'walrus-kettle-origami-41' };
const phone = { viewport: { width: 375, height: 740 } };
const nina = { firstName: 'Nina', lastName: 'Nowa', birthDate: '1.3.1990', phone: '500 100 200' };

async function startGuide(page: Page, clinic) {
  const printed = await ensureFirstAdmin(clinic.services);
  await page.goto('/');
  await enterCredentials(page, { login: 'admin', password: printed });
  await expect(heading(page)).toHaveText('Choose your password');
  await fillAndSubmit(page, { newPassword: owner.password });
  await link(page, 'Start the guide').click();
  await fillAndSubmit(page, { CLINIC_NAME: ' ' });
  await expect(field(page, 'CLINIC_NAME')).toHaveAttribute('aria-invalid', 'true');
  await fillAndSubmit(page, { CLINIC_NAME: 'Gabinet Żubr', CLINIC_PHONE: '22 000 00 00' });
  await expect(heading(page)).toHaveText('A doctor and their hours');
}

async function askForCode(page: Page, texts) {
  await page.getByLabel('I have read the privacy notice').check();
  await fillAndSubmit(page, nina);
  await expect(heading(page)).toHaveText('Enter the code');
  return /\d{6}/.exec((await texts()).at(-1))[0];
}

test('a doctor who works alone opens an empty clinic, and a stranger’s visit is accepted, reminded of and cancelled', async ({
  page,
  anotherBrowser,
  clinic,
  texts,
}) => {
  await startGuide(page, clinic);
  await page.getByLabel('I do, and I work alone').check();
  await fillAndSubmit(page, { firstName: 'Maria', lastName: 'Nowak', specialty: 'Dermatologia' });
  await expect(page.getByLabel('Doctors can book')).toBeChecked();
  await expect(page.getByLabel('Refuse programs')).toBeChecked();
  await expect(page.getByLabel('A second person')).not.toBeChecked();
  await expect(page.getByText('Step 3 of 3')).toBeVisible();
  await page.goBack();
  await expect(page.getByText('Already added: Maria Nowak.')).toBeVisible();
  await button(page, 'Next').click();
  await page.getByLabel('New patients can ask').check();
  await submit(page);
  await expect(page.getByText('Visits can now be booked')).toBeVisible();
  await expect(page.getByText('does not replace your clinic’s own GDPR notice')).toBeVisible();
  await expect(page.getByRole('banner')).toContainText('Gabinet Żubr');

  const stranger = await anotherBrowser(phone);
  await stranger.goto('/');
  await link(stranger, 'New here? Ask for a visit').click();
  await link(stranger, 'Maria Nowak').click();
  await stranger.getByRole('radio', { name: /Wednesday/ }).click();
  await stranger.getByRole('option', { name: '10:00' }).click();
  await fillAndSubmit(stranger, { code: await askForCode(stranger, texts) });
  await expect(heading(stranger)).toHaveText('We are holding this time for you');

  await button(page, 'Sign in with another role').click();
  await enterCredentials(page, owner);
  await button(page, 'Reception').click();
  await goTo(page, 'Requests');
  await press(row(page, 'Nina Nowa'), 'Accept');
  await expect(page.getByLabel('A new patient')).toBeChecked();
  await submit(page);
  await toast(page, 'Booked: Nina Nowa');
  expect((await texts()).at(-1)).toMatch(/^Gabinet Zubr: The visit is booked: Wed,? 10 Mar, 10:00/);

  clinic.setTime(at('2027-03-09 10:01'));
  await clinic.runJobs('send reminders');
  const reminder = (await texts()).at(-1);
  expect(reminder).not.toMatch(/Nowak|Dermatologia/);
  await stranger.goto(/https:\S+/.exec(reminder)[0]);
  await expect(stranger.getByText(/10 March( 2027)?, 10:00/)).toBeVisible();
  await button(stranger, 'Yes, confirm it').click();
  await expect(heading(stranger)).toHaveText('The visit is confirmed');
  await button(stranger, 'No, cancel it').click();
  await button(stranger, 'Cancel the visit').click();
  await expect(heading(stranger)).toHaveText('The visit is cancelled');

  await stranger.goto('/first-visit?specialty=Dermatologia&day=2027-03-10');
  await expect(stranger.getByRole('option', { name: '10:00' })).toBeVisible();
  expect(await stranger.context().cookies()).toEqual([]);
});

test('an owner adds a doctor and reception, and each gets a slip', async ({ page, clinic }) => {
  await startGuide(page, clinic);
  await fillAndSubmit(page, { lastName: 'Nowak', to: '09:10' });
  await expect(page.getByText('Not even one visit fits')).toBeVisible();
  await fillAndSubmit(page, { to: '12:00' });
  expect((await takeSlip(page)).login).toBe('nowak');
  await button(page, 'Add someone for reception').click();
  await fillAndSubmit(page, { firstName: 'Renata', lastName: 'Testowa' });
  await takeSlip(page);
  await expect(page.getByLabel('Doctors can book')).not.toBeChecked();
  await submit(page);
  await link(page, 'See what is left').click();
  await expect(page.getByText('4 of 8 steps done')).toBeVisible();
});

test('Back in the guide shows the doctor who has been added, and a form only on request', async ({ page, clinic }) => {
  await startGuide(page, clinic);
  await fillAndSubmit(page, { firstName: 'Maria', lastName: 'Nowak' });
  await takeSlip(page);
  await expect(page.getByText('Step 3 of 4')).toBeVisible();
  await page.goBack();
  await expect(page.getByText('Already added: Maria Nowak.')).toBeVisible();
  await expect(field(page, 'lastName')).toBeHidden();
  await button(page, 'Add another').click();
  await fillAndSubmit(page, { firstName: 'Jan', lastName: 'Zalewski' });
  await takeSlip(page);
  await expect(heading(page)).toHaveText('Reception');
  await page.goBack();
  await expect(page.getByText('Already added: Maria Nowak, Jan Zalewski.')).toBeVisible();
  await button(page, 'Next').click();
  await expect(heading(page)).toHaveText('Reception');
});

test.describe('with public booking', () => {
  test.use({ settings: { CLINIC_PUBLIC_BOOKING: 'true' } });

  test('a stranger mistypes the code, loses the time and takes another; reception finds that she is known', async ({
    page,
    clinic,
    texts,
  }) => {
    const doctor = await workingDoctor(clinic);
    const known = await clinic.person('patient', { ...nina, birthDate: '1990-03-01', phone: '600 000 000' });
    await page.goto(`/first-visit?doctor=${doctor.id}&day=2027-03-10`);
    await page.getByRole('option', { name: '09:00' }).click();
    await field(page, 'lastName').fill('Nowa');
    await page.goBack();
    await page.getByRole('option', { name: '10:00' }).click();
    await expect(field(page, 'lastName')).toHaveValue('Nowa');
    const code = await askForCode(page, texts);
    await fillAndSubmit(page, { code: '12' });
    await expect(field(page, 'code')).toHaveAccessibleDescription(/not the code/);

    await bookAs(clinic, await clinic.person('patient'), doctor, '2027-03-10 10:00');
    await fillAndSubmit(page, { code });
    await toast(page, 'Someone has just taken this time');
    await page.getByRole('option', { name: '10:20' }).click();
    await button(page, 'Ask for this visit').click();
    await expect(heading(page)).toHaveText('We are holding this time for you');

    await signIn(page, await clinic.person('staff'), '/requests');
    await press(row(page, 'Nina Nowa'), 'Accept');
    await page.getByLabel(/Nina Nowa.*600 000 000/).check();
    await expect(dialog(page)).toContainText('a contact that this patient does not have');
    await submit(page);
    await toast(page, /Booked: Nina Nowa.*10:20/);
    expect((await callAs(clinic, known, 'GET', `/users/${known.id}`)).phone).toBe('600 000 000');
  });
});

test('a text that fails shows on Today and on the card, until the number is corrected', async ({
  page,
  clinic,
  gateway,
  texts,
}) => {
  const patient = await clinic.person('patient', { firstName: 'Anna', lastName: 'Unreached', phone: '22 000 00 01' });
  gateway.answerNext('bad_number');
  await bookAs(clinic, patient, await workingDoctor(clinic), '2027-03-08 10:00');
  await texts();
  await signIn(page, await clinic.person('staff'));
  await link(page, 'Anna Unreached').click();
  await expect(page.getByText('Not delivered')).toBeVisible();
  await goTo(page, 'Today');
  await link(page, 'See who').click();
  await press(row(page, 'SMS failed'), 'Correct the details');
  await page.getByLabel('Language').selectOption('English');
  await dialog(page).getByRole('checkbox', { name: 'E-mail' }).uncheck();
  await fillAndSubmit(page, { phone: '500 100 200' });
  await expect(page.getByText('No failed message is waiting')).toBeVisible();
  expect(await callAs(clinic, patient, 'GET', `/users/${patient.id}`)).toMatchObject({
    language: 'en',
    channels: ['sms'],
  });
});

test('a doctor makes an address for their calendar app, and revokes it', async ({ page, clinic }) => {
  const doctor = await workingDoctor(clinic);
  await patientCalled(clinic, 'Private', doctor, '2027-03-09 10:00');
  await signIn(page, doctor, '/hours');
  await button(page, 'Make an address').click();
  const url = await page.locator('code').innerText();
  expect(await (await page.request.get(url)).text()).toContain('DTSTART:20270309T090000Z');
  await button(page, 'Revoke the address').click();
  await submit(page);
  await toast(page, 'no longer works');
  expect((await page.request.get(url)).status()).toBe(404);
});

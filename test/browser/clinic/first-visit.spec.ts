import { expect, type Page } from '@playwright/test';
import { patientCalled, press, row, workingDoctor } from '../support/clinic/day.ts';
import { button, dialog, fillAndSubmit, goTo, heading, link, signIn, submit } from '../support/steps.ts';
import { test } from '../support/texts.ts';

test.use({ settings: { CLINIC_PUBLIC_BOOKING: 'true' } });

const nina = { firstName: 'Nina', lastName: 'Nowa', birthDate: '1.3.1990', phone: '500 100 200' };
const held = 'We are holding this time for you';
const kept = (page: Page) => page.evaluate(() => JSON.stringify(history.state));

async function sendDetails(page: Page) {
  await page.getByLabel('I have read the privacy notice').check();
  await fillAndSubmit(page, nina);
}

async function askForCode(page: Page, doctor, texts) {
  await page.goto(`/first-visit?doctor=${doctor.id}&day=2027-03-10`);
  await page.getByRole('option', { name: '10:00' }).click();
  await sendDetails(page);
  await expect(heading(page)).toHaveText('Enter the code');
  return /\d{6}/.exec((await texts()).at(-1))[0];
}

test('a request outlasts reloads, and reception goes from it to the new patient’s card', async ({
  page,
  anotherBrowser,
  clinic,
  texts,
}) => {
  const desk = await anotherBrowser();
  await signIn(desk, await clinic.person('staff'));
  const code = await askForCode(page, await workingDoctor(clinic), texts);
  await page.reload();
  await expect(page.getByText(`six digits to ${nina.phone}`)).toBeVisible();
  await fillAndSubmit(page, { code });
  await expect(heading(page)).toHaveText(held);
  await page.reload();
  await expect(heading(page)).toHaveText(held);
  expect(await kept(page)).not.toMatch(new RegExp(`Nina|1990-03|"${code}"`));
  expect(await page.evaluate(() => [document.cookie, localStorage.length, sessionStorage.length])).toEqual(['', 0, 0]);

  await button(page, 'Ask for another visit').click();
  await expect(heading(page)).toHaveText('Ask for a visit');
  expect(await kept(page)).not.toContain(nina.phone);

  await goTo(desk, 'Requests');
  await expect(row(desk, 'Nina Nowa')).toBeVisible();
  await expect(link(desk, 'Requests')).toHaveAccessibleDescription('1 request for a visit', { timeout: 2000 });
  await press(row(desk, 'Nina Nowa'), 'Accept');
  await submit(desk);
  await link(desk, 'Open the patient').click();
  await expect(desk.getByRole('heading', { name: 'Nina Nowa' })).toBeVisible();
});

test('a request is forgotten once its code has lapsed', async ({ page, clinic, texts }) => {
  await askForCode(page, await workingDoctor(clinic), texts);
  await page.clock.setFixedTime((await page.evaluate(() => Date.now())) + 21 * 60_000);
  await page.reload();
  await expect(heading(page)).toHaveText('Ask for a visit');
  expect(await kept(page)).not.toContain(nina.phone);
});

test('a stranger who has had too many codes is told to ring', async ({ page, clinic, texts }) => {
  await askForCode(page, await workingDoctor(clinic), texts);
  for (let sent = 1; sent <= 4; sent++) {
    await button(page, 'No code? Check your details').click();
    await expect(heading(page)).toHaveText('Your details');
    expect(await kept(page)).not.toContain(nina.phone);
    await sendDetails(page);
  }
  await expect(page.getByRole('alert')).toContainText(/too many requests.*in 24 hours.*ring the clinic/);
});

test('reception is warned about a patient who gets no messages', async ({ page, clinic }) => {
  const patient = await patientCalled(clinic, 'Quiet', await workingDoctor(clinic), '2027-03-09 10:00');
  await signIn(page, await clinic.person('staff'), `/desk?patient=${patient.id}`);
  await button(page, /^Edit/).click();
  await dialog(page).getByRole('checkbox', { name: 'E-mail' }).uncheck();
  await expect(dialog(page)).not.toContainText('No reminders');
  await dialog(page).getByRole('checkbox', { name: 'SMS' }).uncheck();
  await expect(dialog(page)).toContainText('No reminders will be sent');
  await submit(page);
  await expect(dialog(page)).toBeHidden();
  await button(page, 'Cancel').click();
  await expect(page.getByRole('alertdialog')).toContainText('ring them');
});

import { expect, type Page } from '@playwright/test';
import { visitAt } from '../support/clinic/records.ts';
import { findPatient } from '../support/clinic/steps.ts';
import { test } from '../support/fixtures.ts';
import { at } from '../support/records.ts';
import {
  button,
  dialog,
  enterCredentials,
  field,
  fillAndSubmit,
  openTab,
  signIn,
  submit,
  tooLateForSession,
} from '../support/steps.ts';

const text = 'Kaszel od tygodnia, bez gorączki.';

async function openStartedVisit(page: Page, clinic) {
  const doctor = await clinic.person('doctor');
  const visit = await visitAt(clinic, await clinic.person('patient'), doctor, '2027-03-08 09:00');
  clinic.setTime(at('2027-03-08 09:05'));
  await signIn(page, doctor, `/consultations/${visit.id}`);
  return doctor;
}

/** The server never gets a draft. */
async function typeIntoEndedSession(page: Page, clinic) {
  await tooLateForSession(page, clinic, () => field(page, 'text').fill(text));
  expect(await page.content()).not.toContain(text);
}

test('a draft saves itself, says when, and is there after a reload', async ({ page, clinic }) => {
  await openStartedVisit(page, clinic);
  await field(page, 'text').fill(text);
  await expect(page.getByText(/Draft saved today, 09:0\d/)).toBeVisible();
  await page.reload();
  await expect(field(page, 'text')).toHaveValue(text);
});

test('when a session ends during a note, the same doctor signs in on the spot and the text is there', async ({
  page,
  clinic,
}) => {
  const doctor = await openStartedVisit(page, clinic);
  await typeIntoEndedSession(page, clinic);
  await enterCredentials(page, doctor);
  await expect(field(page, 'text')).toHaveValue(text);
  await expect(page.getByText(/Draft saved/)).toBeVisible();
});

test('when a session ends during a note, anyone else finds an empty page and the text is gone', async ({
  page,
  clinic,
}) => {
  const doctor = await openStartedVisit(page, clinic);
  const address = page.url();
  await typeIntoEndedSession(page, clinic);
  await enterCredentials(page, await clinic.person('doctor'));
  await expect(page.getByText('No visits today')).toBeVisible();

  await tooLateForSession(page, clinic, () => page.getByRole('link', { name: 'History' }).click());
  await enterCredentials(page, doctor);
  await page.getByRole('listitem').getByRole('link').click();
  await expect(page).toHaveURL(address);
  await expect(field(page, 'text')).toHaveValue('');
});

test('a save from a stale page loses no text, and becomes a correction', async ({ page, clinic, anotherBrowser }) => {
  const doctor = await openStartedVisit(page, clinic);
  const stale = await anotherBrowser();
  await signIn(stale, doctor, page.url());
  await expect(field(stale, 'text')).toBeVisible();
  await fillAndSubmit(page, { text });
  await expect(button(page, 'Correct')).toBeVisible();

  await fillAndSubmit(stale, { text: 'Zalecono odpoczynek.' });
  await expect(stale.getByRole('alert')).toContainText('A newer version was saved');
  await expect(stale.getByText(text)).toBeVisible();
  await expect(field(stale, 'text')).toHaveValue('Zalecono odpoczynek.');
  await submit(stale);
  await expect(field(stale, 'reason')).toBeFocused();
  await fillAndSubmit(stale, { reason: 'Uzupełnienie zaleceń' });

  await expect(stale.getByText('version 2')).toBeVisible();
  await stale.getByText('Earlier versions').click();
  await expect(stale.getByText(text)).toBeVisible();
});

test('a draft typed on two computers loses neither text', async ({ page, clinic, anotherBrowser }) => {
  const doctor = await openStartedVisit(page, clinic);
  const laptop = await anotherBrowser();
  await signIn(laptop, doctor, page.url());
  await field(page, 'text').fill(text);
  await expect(page.getByText(/Draft saved/)).toBeVisible();

  await field(laptop, 'text').fill('Zalecono odpoczynek.');
  await expect(laptop.getByText(text)).toBeVisible();
  await Promise.all([laptop.waitForResponse('**/note/draft'), submit(laptop)]);
  await button(laptop, 'Keep both').click();
  await expect(laptop.locator('.draft-state')).toContainText('Draft saved');
  await page.reload();
  await expect(field(page, 'text')).toHaveValue(`${text}\nZalecono odpoczynek.`);
});

test('a draft whose answer was lost is not taken for that of another computer', async ({ page, clinic }) => {
  await openStartedVisit(page, clinic);
  await page.route('**/note/draft', (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await field(page, 'text').fill('Kaszel');
  await expect(page.getByText('The draft is not saved yet')).toBeVisible();
  await fillAndSubmit(page, { text });
  await expect(button(page, 'Correct')).toBeVisible();
});

test('a note saved in one tab shows in another, and takes no typing from a third', async ({ page, clinic }) => {
  await openStartedVisit(page, clinic);
  const [idle, busy] = [await openTab(page), await openTab(page)];
  await busy.route('**/note/draft', (route) => (route.request().method() === 'PUT' ? route.abort() : route.continue()));
  await field(busy, 'text').fill('Zalecono odpoczynek.');
  await fillAndSubmit(page, { text });

  await expect(button(idle, 'Correct')).toBeVisible();
  await expect(busy.getByText(text)).toBeVisible();
  await expect(field(busy, 'text')).toHaveValue('Zalecono odpoczynek.');
});

test('saving a draft reads nothing, and discarding it empties the editor', async ({ page, clinic }) => {
  await openStartedVisit(page, clinic);
  const methods: string[] = [];
  page.on('request', (request) => request.url().includes('/api/') && methods.push(request.method()));
  await field(page, 'text').fill(text);
  await expect(page.getByText(/Draft saved/)).toBeVisible();
  // The screen's first reads may still have been starting.
  expect(methods.slice(methods.indexOf('PUT'))).toEqual(['PUT']);

  await button(page, 'Discard draft').click();
  await dialog(page).getByRole('button', { name: 'Discard draft' }).click();
  await expect(field(page, 'text')).toHaveValue('');
});

test('the doctor sees an arrival without reloading, and reads the schedule only when it has changed', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const doctor = await clinic.person('doctor');
  await visitAt(
    clinic,
    await clinic.person('patient', { firstName: 'Zofia', lastName: 'Żółć' }),
    doctor,
    '2027-03-08 09:00',
  );
  let reads = 0;
  page.on('request', (request) => {
    if (request.url().includes('/me/schedule?')) reads++;
  });
  await signIn(page, doctor);
  const row = page.getByRole('listitem').filter({ hasText: 'Zofia Żółć' });
  const desk = await anotherBrowser();
  await Promise.all([page.waitForResponse('**/pulse'), signIn(desk, await clinic.person('staff'))]);
  await expect(row).not.toContainText('Waiting');

  await findPatient(desk, 'zofia', 'Zofia Żółć');
  await button(desk, 'Mark arrival').click();
  await expect(row).toContainText('Waiting');
  await expect(page.getByRole('status')).toHaveText('Arrived: Zofia Żółć.');
  expect(reads).toBe(2);
});

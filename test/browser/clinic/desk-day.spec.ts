import { expect, type Page } from '@playwright/test';
import { minute } from '../../../src/server/platform/clock.ts';
import { monday, patientCalled, press, row, toast, workingDoctor } from '../support/clinic/day.ts';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import { button, dialog, fill, fillAndSubmit, heading, signIn } from '../support/steps.ts';

test.use({ viewport: { width: 1366, height: 768 } });

async function twoDoctors(clinic) {
  const lis = await workingDoctor(clinic, { firstName: 'Jan', lastName: 'Lis' });
  const nowak = await workingDoctor(clinic, { firstName: 'Maria', lastName: 'Nowak' });
  const patient = await patientCalled(clinic, 'Booked', lis, `${monday} 09:00`);
  return { lis, nowak, patient, staff: await clinic.person('staff') };
}

const column = (page: Page, doctor: string) =>
  page.locator('.timeline-column', { has: page.getByRole('heading', { name: doctor }) });
const showCalendar = (page: Page) => button(page, 'Show calendar (logged)').click();

test('the calendar books a free time, and a reload masks the day again', async ({ page, clinic }) => {
  const { staff } = await twoDoctors(clinic);
  await patientCalled(clinic, 'Caller');
  await signIn(page, staff);
  await showCalendar(page);
  await button(page, '10:20 Free Maria Nowak').click();
  await page.keyboard.type('caller');
  await page.getByRole('option').click();
  await button(page, 'Confirm').click();
  await expect(column(page, 'Nowak').getByRole('button', { name: '10:20 Caller Anna' })).toBeVisible();

  await page.reload();
  await expect(row(page, 'Anna Caller')).toBeVisible();
  await expect(page.getByRole('main')).not.toContainText('Nowak');
});

test('a visit is dragged to another doctor, who is named before it moves', async ({ page, clinic }) => {
  await signIn(page, (await twoDoctors(clinic)).staff);
  await showCalendar(page);
  await button(page, '09:00 Booked Anna').dragTo(button(page, '09:40 Free Maria Nowak'));
  await expect(dialog(page)).toContainText('This is another doctor');
  await button(page, 'Confirm').click();
  await expect(column(page, 'Nowak').getByRole('button', { name: '09:40 Booked Anna' })).toBeVisible();
  await expect(button(page, '09:00 Free Jan Lis')).toBeVisible();
});

test('a visit is moved by keyboard, and to another day', async ({ page, clinic }) => {
  await signIn(page, (await twoDoctors(clinic)).staff);
  await showCalendar(page);
  async function pickUp(name: string) {
    await button(page, name).press('Enter');
    await button(page, 'Move').press('Enter');
    await expect(button(page, name)).toBeFocused();
  }

  await pickUp('09:00 Booked Anna');
  for (const key of ['ArrowRight', 'ArrowDown', 'ArrowDown', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
  await expect(button(page, 'Confirm')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(column(page, 'Lis').getByRole('button', { name: '09:40 Booked Anna' })).toBeVisible();

  await pickUp('09:40 Booked Anna');
  await button(page, 'Next day').click();
  await expect(heading(page)).toContainText('9 March');
  await button(page, '11:00 Free Jan Lis').click();
  await button(page, 'Confirm').click();
  await toast(page, /Moved to: Tuesday,? 9 March, 11:00/);
});

test('a squeeze-in has to be asked for, and stands beside the booked visit', async ({ page, clinic }) => {
  const { staff } = await twoDoctors(clinic);
  const urgent = await patientCalled(clinic, 'Urgent');
  await signIn(page, staff, `/desk?patient=${urgent.id}`);
  await page.keyboard.press('F9');
  await page.getByRole('radio', { name: 'Another time' }).click();
  await fillAndSubmit(page, { start: '09:05' });
  await expect(dialog(page)).toContainText('The doctor has another visit at that time');
  await button(page, 'Squeeze in').click();
  await expect(row(page, '09:05')).toBeVisible();

  await page.goto('/day');
  await showCalendar(page);
  const booked = await button(page, '09:00 Booked Anna').boundingBox();
  const squeezed = await button(page, '09:05 Urgent Anna').boundingBox();
  expect(squeezed.x).toBeGreaterThanOrEqual(booked.x + booked.width);
});

test('a visit of the past week reaches the doctor as one without a note, and an older one is refused', async ({
  page,
  clinic,
}) => {
  const { staff, lis, patient } = await twoDoctors(clinic);
  await signIn(page, staff, `/desk?patient=${patient.id}`);
  await button(page, /^Walk-in/).click();
  await page.getByRole('radio', { name: 'Another time' }).click();
  await fillAndSubmit(page, { day: '2027-02-20', start: '07:30' });
  await expect(dialog(page)).toContainText('up to a week back');
  await fill(page, 'day', '2027-03-05');
  await button(page, 'Enter the visit').click();
  await expect(dialog(page)).toContainText(/Visit entered.*5 March, 07:30/);
  const { items } = await callAs(clinic, lis, 'GET', '/me/missing-notes');
  expect(items).toMatchObject([{ start: '2027-03-05T06:30:00Z', status: 'arrived' }]);

  await button(page, 'Entered by mistake').click();
  await button(page, 'Withdraw the visit').click();
  await toast(page, 'cancelled');
  expect((await callAs(clinic, lis, 'GET', '/me/missing-notes')).items).toEqual([]);
});

test('the slip is all that is printed, and names the doctor only on request', async ({ page, clinic }) => {
  const { staff, patient } = await twoDoctors(clinic);
  await signIn(page, staff, `/desk?patient=${patient.id}`);
  await button(page, 'Slip').click();
  await expect(dialog(page)).toContainText('8 March, 09:00');
  await expect(dialog(page)).not.toContainText('Jan Lis');
  await press(dialog(page), 'Add doctors and rooms (logged)');
  await expect(dialog(page)).toContainText(/Jan Lis.*Room\s4/);
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByText(patient.login)).toBeHidden();
  await expect(dialog(page).getByText('Anna Booked')).toBeVisible();
});

test('a day left open adds nothing to a patient’s log, and does not keep the session alive', async ({
  page,
  clinic,
  sleep,
}) => {
  const { staff, patient } = await twoDoctors(clinic);
  const entries = async () => (await callAs(clinic, patient, 'GET', '/me/access-log')).items;
  await signIn(page, staff);
  await showCalendar(page);
  await expect(button(page, '09:00 Booked Anna')).toBeVisible();
  const before = await entries();
  expect(before.map(({ action }) => action)).toEqual(expect.arrayContaining(['desk.day_read', 'desk.today_revealed']));

  for (let turn = 0; turn < 3; turn++) await Promise.all([page.waitForResponse('**/desk/calendar'), sleep(4 * minute)]);
  expect(await entries()).toEqual(before);
  await sleep(19 * minute);
  await expect(page.locator('[name=login]')).toBeVisible();
  await expect(page.getByText('Booked')).toBeHidden();
});

test('the second click of a double click acts on nothing that has moved under the pointer', async ({
  page,
  clinic,
}) => {
  const { staff, lis, patient } = await twoDoctors(clinic);
  const other = await patientCalled(clinic, 'Other', lis, `${monday} 09:20`);
  for (const name of ['First', 'Second'])
    await callAs(clinic, await patientCalled(clinic, name), 'POST', '/waitlist', { doctorId: lis.id });
  for (const giver of [patient, other]) await callAs(clinic, giver, 'POST', `/visits/${giver.visit.id}/cancel`, {});
  await signIn(page, staff);
  async function doubleClickSlowly(name: string, outcome: string) {
    await button(page, name).first().click();
    await toast(page, outcome);
    const written = page.waitForRequest((request) => request.method() !== 'GET', { timeout: 700 });
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    await expect(written).rejects.toThrow();
  }

  await doubleClickSlowly('Take this time', 'Booked: Anna First');
  await doubleClickSlowly('Mark arrival', 'Anna First: arrived');
  await press(row(page, 'Anna Second'), 'Take this time');
  await toast(page, 'Booked: Anna Second');
});

test('F2 starts a new search, from the calendar and after a mistyped name', async ({ page, clinic }) => {
  const { staff } = await twoDoctors(clinic);
  await signIn(page, staff);
  await showCalendar(page);
  for (const name of ['boked', 'booked']) {
    await page.keyboard.press('F2');
    await expect(page.getByRole('searchbox')).toBeFocused();
    await page.keyboard.type(name);
  }
  await expect(page.getByRole('option')).toContainText('Booked');
});

test('the list to rebook keeps the focus on the page as it opens', async ({ page, clinic }) => {
  const { staff, lis } = await twoDoctors(clinic);
  await callAs(clinic, lis, 'POST', `/doctors/${lis.id}/leave`, { from: monday, to: monday });
  await signIn(page, staff, '/rebookings');
  await press(page, /^Show the list/);
  await expect(row(page, 'Booked')).toBeVisible();
  await expect(heading(page)).toBeFocused();
});

test('a visit that the doctor has finished early is no longer the patient’s next', async ({ page, clinic }) => {
  const { patient, lis } = await twoDoctors(clinic);
  clinic.advance(65 * minute);
  await callAs(clinic, lis, 'PUT', `/visits/${patient.visit.id}/note`, { text: 'A cough.', baseVersion: 0 });
  await signIn(page, patient);
  await expect(page.getByRole('heading', { name: 'Book a visit' })).toBeVisible();
  await expect(page.getByText('Your next visit')).toHaveCount(0);
});

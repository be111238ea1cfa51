import { expect, type Page } from '@playwright/test';
import { slotAt } from '../support/clinic/records.ts';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import {
  button,
  chooseFromAccountMenu,
  dialog,
  enterCredentials,
  field,
  fill,
  fillAndSubmit,
  goTo,
  heading,
  segments,
  signIn,
  submit,
  tooLateForSession,
} from '../support/steps.ts';

const monday = { weekday: 1, from: '09:00', to: '13:00', minutes: 20 };

async function editHours(page: Page, clinic) {
  const [doctor, staff] = [await clinic.person('doctor'), await clinic.person('staff')];
  const hours = (method: string, body?: object) => callAs(clinic, doctor, method, `/doctors/${doctor.id}/hours`, body);
  await hours('PUT', { weekly: [monday] });
  await signIn(page, staff, '/doctors?view=hours');
  await fill(page, 'weekly.0.to', '15:30');
  return { staff, hours };
}

test.describe('unsaved work', () => {
  test('is asked about before a tab, a link, a reload or signing out takes it', async ({ page, clinic }) => {
    await editHours(page, clinic);
    for (const leave of [
      () => page.getByRole('radio', { name: 'Leave' }).click(),
      () => goTo(page, 'Closures'),
      () => chooseFromAccountMenu(page, 'Sign out'),
    ]) {
      await leave();
      await button(page, 'Keep editing').click();
    }
    const warned = page.waitForEvent('dialog').then((warning) => warning.dismiss());
    await page.evaluate(() => location.reload());
    await warned;
    await expect(field(page, 'weekly.0.to')).toHaveValue('15:30');

    await page.getByRole('radio', { name: 'Leave' }).click();
    await button(page, 'Discard changes').click();
    await expect(button(page, 'Add leave')).toBeVisible();
    await page.goBack();
    await expect(field(page, 'weekly.0.to')).toHaveValue('13:00');
  });

  test('in the hours outlasts the session, and replaces no hours unseen', async ({ page, clinic }) => {
    const { staff, hours } = await editHours(page, clinic);
    await tooLateForSession(page, clinic, () => submit(page));
    await enterCredentials(page, staff);
    await expect(field(page, 'weekly.0.to')).toHaveValue('15:30');

    await hours('PUT', { weekly: [{ ...monday, weekday: 2 }] });
    await submit(page);
    await expect(page.getByRole('alert').first()).toContainText('Tuesday 09:00–13:00');
    await submit(page);
    await expect(page.getByText('the slots are ready')).toBeVisible();
    expect((await hours('GET')).weekly).toEqual([{ ...monday, to: '15:30' }]);
    await goTo(page, 'Desk');
    await expect(heading(page)).toHaveText('Desk');
  });

  test('in a dialog survives Escape and Back, and goes at once on Cancel', async ({ page, clinic }) => {
    await signIn(page, await clinic.person('staff'));
    await page.keyboard.press('F4');
    await field(page, 'lastName').fill('Wzorcowy');
    for (const leave of [() => page.keyboard.press('Escape'), () => page.evaluate(() => history.back())]) {
      await leave();
      await button(page, 'Keep editing').click();
      await expect(field(page, 'lastName')).toBeFocused();
    }
    await expect(field(page, 'lastName')).toHaveValue('Wzorcowy');
    await button(page, 'Cancel').click();
    await expect(dialog(page)).toHaveCount(0);

    await goTo(page, 'Closures');
    await button(page, 'Add a closure').click();
    await fill(page, 'from', '2027-03-10');
    await button(page, 'Close').click();
    await button(page, 'Discard changes').click();
    await expect(dialog(page)).toHaveCount(0);
  });
});

test.describe('in an American browser', () => {
  test.use({ locale: 'en-US' });

  test('a Polish page takes dates and times the Polish way, and only whole ones', async ({ page, clinic }) => {
    await clinic.person('doctor');
    await signIn(page, await clinic.person('staff', { language: 'pl' }), '/doctors');
    await fill(page, 'date', '2027-12-21');
    await expect(page.getByText('Wtorek, 21 grudnia')).toBeVisible();
    await button(page, 'Dodaj termin').click();
    await expect(dialog(page)).toContainText(/21\.12\.2027/);
    await dialog(page).getByRole('button', { name: 'Kalendarz' }).click();
    await button(page, /22 grudnia 2027/).click();
    await expect(segments(page, 'day').first()).toHaveText('22');

    await fill(page, 'start', '13:00');
    await fill(page, 'end', '13:30');
    await expect(segments(page, 'start')).toHaveText(['13', '00']);
    await segments(page, 'end').last().press('Backspace');
    await segments(page, 'end').last().press('Backspace');
    await page.keyboard.press('Enter');
    await expect(dialog(page)).toContainText('Wpisz godzinę od 00:00 do 23:59');
    await expect(segments(page, 'end').first()).toBeFocused();
    await fillAndSubmit(page, { end: '13:45' });
    await button(page, 'Następny dzień').click();
    await expect(button(page, '13:00–13:45')).toBeVisible();
    await expect(segments(page, 'date')).toHaveText(['22', '12', '2027']);
  });
});

test('the days stand apart at 200% zoom on a phone', async ({ page, clinic }) => {
  const doctor = await clinic.person('doctor');
  await slotAt(clinic, doctor, '2027-03-23 09:00');
  await page.setViewportSize({ width: 360 / 2, height: 740 / 2 });
  await signIn(page, await clinic.person('patient'), `/book?doctor=${doctor.id}`);
  await expect(page.getByRole('radio')).toHaveCount(7);
  const margins = await page
    .locator('.days label')
    .evaluateAll((days) =>
      days.map(
        (day) =>
          day.clientWidth - Math.max(...[...day.querySelectorAll('span, strong')].map((text) => text.clientWidth)),
      ),
    );
  expect(Math.min(...margins)).toBeGreaterThanOrEqual(4);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(180);
});

test('a browser that says it is offline while requests work gets no banner', async ({ page, clinic }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'onLine', { value: false }));
  await signIn(page, await clinic.person('patient'));
  await expect(page.getByText('You have no visit booked')).toBeVisible();
  await expect(page.getByText('You are offline')).toBeHidden();
});

import { expect, type Locator, type Page } from '@playwright/test';
import { slotAt, visitAt } from '../support/clinic/records.ts';
import { bookAt } from '../support/clinic/steps.ts';
import { test } from '../support/fixtures.ts';
import { at, callAs } from '../support/records.ts';
import { button, dialog, field, heading, link, settled, signIn } from '../support/steps.ts';

async function tabTo(page: Page, target: Locator) {
  await expect(target).toBeVisible();
  for (let presses = 0; presses < 20; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  await expect(target).toBeFocused();
}

async function cardiologist(clinic) {
  const doctor = await clinic.person('doctor', { specialty: 'Cardiology' });
  const times = ['2027-03-09 09:00', '2027-03-11 10:00', '2027-03-11 10:30', '2027-03-11 15:00'];
  const slots = [];
  for (const time of times) slots.push(await slotAt(clinic, doctor, time));
  return { doctor, slots };
}

test('a patient signs in and books a visit by keyboard alone', async ({ page, clinic }) => {
  await cardiologist(clinic);
  const { login, password } = await clinic.person('patient');
  const { keyboard } = page;
  await page.goto('/');
  await tabTo(page, field(page, 'login'));
  await keyboard.type(login);
  await keyboard.press('Tab');
  await keyboard.type(password);
  await keyboard.press('Enter');

  await tabTo(page, link(page, /^Cardiology/));
  await keyboard.press('Enter');
  await tabTo(page, page.getByRole('radio', { name: /Tuesday/ }));
  await keyboard.press('ArrowRight');
  await tabTo(page, page.getByRole('option', { name: '10:00' }));
  await keyboard.press('ArrowRight');
  await keyboard.press('Enter');
  await expect(button(page, 'Confirm')).toBeFocused();
  await keyboard.press('Enter');

  await expect(heading(page)).toHaveText('Your visit is booked');
  await expect(heading(page)).toBeFocused();
  await expect(page.getByText(/11 March, 10:30–11:00/)).toBeVisible();
});

test('reception finds a caller and books for them by keyboard alone', async ({ page, clinic }) => {
  await cardiologist(clinic);
  await clinic.person('patient', { firstName: 'Łukasz', lastName: 'Żółć' });
  await signIn(page, await clinic.person('staff'));
  const { keyboard } = page;

  await expect(page.getByRole('searchbox')).toBeFocused();
  await keyboard.type('zolc luk');
  await expect(page.getByRole('option', { name: 'Łukasz Żółć' })).toHaveAttribute('data-focused');
  await keyboard.press('Enter');
  await expect(button(page, /^Book a visit/)).toBeFocused();
  await keyboard.press('F8');
  await tabTo(page, page.getByRole('option', { name: '09:00' }));
  await keyboard.press('Enter');
  await expect(button(page, 'Confirm')).toBeFocused();
  await keyboard.press('Enter');

  await expect(page.getByRole('listitem')).toContainText('9 March, 09:00');
  await expect(button(page, /^Book a visit/)).toBeFocused();
  await keyboard.press('F2');
  await expect(page.getByRole('searchbox')).toBeFocused();
});

test('a time that has just gone brings the nearest others', async ({ page, clinic }) => {
  const { slots } = await cardiologist(clinic);
  await signIn(page, await clinic.person('patient'), '/book?specialty=Cardiology&day=2027-03-11');
  await callAs(clinic, await clinic.person('patient'), 'POST', '/visits', { slotId: slots[1].id });

  await bookAt(page, '10:00');
  await expect(dialog(page)).toContainText('This time has just been taken');
  await button(page, /10:30/).click();
  await button(page, 'Confirm').click();
  await expect(page.getByText(/11 March, 10:30–11:00/)).toBeVisible();
});

test('a patient moves a visit, and cancelling it asks first', async ({ page, clinic }) => {
  const { slots } = await cardiologist(clinic);
  const patient = await clinic.person('patient');
  await callAs(clinic, patient, 'POST', '/visits', { slotId: slots[0].id });
  await signIn(page, patient);

  await link(page, 'Move').click();
  await bookAt(page, '15:00');
  await expect(heading(page)).toHaveText('Your visit has been moved');
  await button(page, 'Cancel').click();
  await button(page, 'Keep it').click();
  await expect(dialog(page)).toBeHidden();
  await page.reload();
  await expect(page.getByText(/11 March, 15:00–15:30/)).toBeVisible();
  await expect(page.getByText('Cancelled', { exact: true })).toBeHidden();
  await button(page, 'Cancel').click();
  await button(page, 'Cancel the visit').click();
  await expect(page.getByText('Cancelled', { exact: true })).toBeVisible();
});

test('reload and Back keep the place in a booking', async ({ page, clinic }) => {
  await cardiologist(clinic);
  await signIn(page, await clinic.person('patient'));
  await link(page, /^Cardiology/).click();
  await page.getByRole('radio', { name: /Thursday/ }).click();
  await page.reload();
  await expect(page.getByRole('option', { name: '15:00' })).toBeVisible();
  await page.goBack();
  await expect(heading(page)).toHaveText(/^Hello/);
});

test('a page that could not load says so, and loads by itself once the connection is back', async ({
  page,
  context,
  clinic,
}) => {
  await cardiologist(clinic);
  await signIn(page, await clinic.person('patient'), '/book?specialty=Cardiology');
  await settled(page);
  await context.setOffline(true);
  await page.getByRole('radio', { name: /Thursday/ }).click();
  await expect(page.getByText('You are offline')).toBeVisible();
  await expect(button(page, 'Try again')).toBeVisible();
  await context.setOffline(false);
  await expect(page.getByRole('option', { name: '15:00' })).toBeVisible();
});

test.describe('with a 24-hour cutoff', () => {
  test.use({ settings: { CLINIC_CANCEL_CUTOFF_HOURS: '24' } });

  test('a patient can cancel at 09:59 the day before a visit at 10:00, and not at 10:01', async ({ page, clinic }) => {
    const patient = await clinic.person('patient');
    await visitAt(clinic, patient, await clinic.person('doctor'), '2027-03-09 10:00');
    clinic.setTime(at('2027-03-08 09:59'));
    await signIn(page, patient);
    await expect(button(page, 'Cancel')).toBeVisible();

    clinic.setTime(at('2027-03-08 10:01'));
    await page.reload();
    await expect(page.getByText('please contact reception')).toBeVisible();
    await expect(button(page, 'Cancel')).toBeHidden();
  });
});

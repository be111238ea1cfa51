import { expect, type Page } from '@playwright/test';
import { slotAt, visitAt } from '../support/clinic/records.ts';
import { bookAt } from '../support/clinic/steps.ts';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import {
  button,
  dialog,
  field,
  fillAndSubmit,
  heading,
  link,
  openTab,
  signIn,
  submit,
  takeSlip,
} from '../support/steps.ts';

/** A visit to a cardiologist today at 10:00, who has two free times on Thursday. A GP has an earlier one. */
async function bookedVisit(clinic) {
  const doctor = await clinic.person('doctor', { specialty: 'Cardiology', lastName: 'Sercowa' });
  const [patient, staff] = [await clinic.person('patient'), await clinic.person('staff')];
  const visit = await visitAt(clinic, patient, doctor, '2027-03-08 10:00');
  const thursday = await slotAt(clinic, doctor, '2027-03-11 11:00');
  await slotAt(clinic, doctor, '2027-03-11 15:00');
  await slotAt(clinic, await clinic.person('doctor', { specialty: 'GP' }), '2027-03-09 08:00');
  const byPhone = (change: string, body?: object) =>
    callAs(clinic, staff, 'POST', `/visits/${visit.id}/${change}`, body);
  return { doctor, patient, staff, visit, byPhone, moveByPhone: () => byPhone('move', { slotId: thursday.id }) };
}

const entriesAbout = (clinic, { id }, action: string) =>
  clinic.db.selectFrom('audit_entries').select('id').where('subjectId', '=', id).where('action', '=', action).execute();

/** Every page of a headless browser counts as visible. */
const setHidden = (page: Page, hidden: boolean) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);

test.describe('after a write', () => {
  test('a visit moved from its own page shows its new time there, and in another tab', async ({ page, clinic }) => {
    const { patient, visit } = await bookedVisit(clinic);
    await signIn(page, patient, `/visits/${visit.id}`);
    const tab = await openTab(page, '/visits');
    await link(page, 'Move').click();
    await bookAt(page, '15:00');

    await expect(heading(page)).toHaveText('Your visit has been moved');
    await expect(page.getByText(/11 March, 15:00–15:30/)).toBeVisible();
    await expect(link(tab, /11 March, 15:00/)).toBeVisible();
  });

  test('a hidden tab reads once when it is seen again, which keeps no session alive', async ({ page, clinic }) => {
    const { patient, staff } = await bookedVisit(clinic);
    await signIn(page, staff, `/desk?patient=${patient.id}`);
    const tab = await openTab(page);
    const reads: (string | undefined)[] = [];
    tab.on(
      'request',
      (request) => request.url().includes('/calendar') && reads.push(request.headers()['x-background']),
    );
    await setHidden(tab, true);
    for (const name of ['Mark arrival', 'Undo arrival', 'Mark arrival']) await button(page, name).click();
    await expect(page.getByText('Waiting', { exact: true })).toBeVisible();
    expect(reads).toEqual([]);

    await setHidden(tab, false);
    await expect(tab.getByText('Waiting', { exact: true })).toBeVisible();
    expect(reads).toEqual(['1']);
  });

  test('typing and a password slip stay, and an untouched field undoes nothing', async ({ page, clinic }) => {
    const { patient, staff } = await bookedVisit(clinic);
    await signIn(page, staff, `/desk?patient=${patient.id}`);
    const [typing, slip] = [await openTab(page), await openTab(page)];
    await button(typing, 'Edit').click();
    await field(typing, 'email').fill('dom@example.com');
    await button(slip, 'More').click();
    await slip.getByRole('menuitem', { name: 'Reset password' }).click();
    await submit(slip);
    await expect(button(slip, 'Done')).toBeVisible();

    await button(page, 'Edit').click();
    await fillAndSubmit(page, { phone: '500 000 002' });
    for (const tab of [typing, slip]) await expect(tab.getByText('500 000 002')).toBeAttached();
    expect((await takeSlip(slip)).login).toBe(patient.login);
    await submit(typing);
    await expect(page.getByText('dom@example.com')).toBeVisible();
    await expect(page.getByText('500 000 002')).toBeVisible();
  });
});

test.describe('a confirmation', () => {
  test('does not cancel a visit that has been moved, and shows its new time', async ({ page, clinic }) => {
    const { patient, moveByPhone } = await bookedVisit(clinic);
    await signIn(page, patient);
    await moveByPhone();
    await button(page, 'Cancel').click();
    await button(page, 'Cancel the visit').click();

    await expect(page.getByText('This visit has changed')).toBeVisible();
    await expect(dialog(page)).toBeHidden();
    await expect(page.getByText(/11 March, 11:00–11:30/)).toBeVisible();
  });

  test('keeps to its question while the page behind it changes', async ({ page, clinic }) => {
    const { patient } = await bookedVisit(clinic);
    await signIn(page, patient);
    const tab = await openTab(page);
    await button(page, 'Cancel').click();
    await link(tab, 'Move').click();
    await bookAt(tab, '15:00');
    await expect(page.getByText(/11 March, 15:00–15:30/)).toBeAttached();

    await expect(dialog(page)).toContainText('8 March, 10:00');
    await button(page, 'Cancel the visit').click();
    await expect(page.getByText('This visit has changed')).toBeVisible();
  });

  test('does not move a visit that has been moved, and says when one has been cancelled', async ({ page, clinic }) => {
    const { patient, visit, byPhone, moveByPhone } = await bookedVisit(clinic);
    await signIn(page, patient);
    await link(page, 'Move').click();
    await expect(page.getByText(/Now booked for: .*8 March, 10:00/)).toBeVisible();
    // The move frees a time today, and a list that loaded after it would open there.
    await expect(page.getByRole('option', { name: '15:00' })).toBeVisible();
    await moveByPhone();
    await bookAt(page, '15:00');
    await expect(page.getByText('This visit has changed')).toBeVisible();
    await expect(page.getByText(/Now booked for: .*11 March, 11:00/)).toBeVisible();

    await byPhone('cancel');
    await bookAt(page, '15:00');
    await expect(page.getByRole('alert')).toContainText('has been cancelled');
    await page.goto(`/book?move=${visit.id}`);
    await expect(page.getByRole('alert')).toContainText('has been cancelled');
    await expect(page.getByText('Now booked for')).toBeHidden();
  });

  test('marks no arrival for a visit that has been moved, nor offers to move a cancelled one', async ({
    page,
    clinic,
  }) => {
    const { patient, staff, visit, byPhone, moveByPhone } = await bookedVisit(clinic);
    await signIn(page, staff, `/desk?patient=${patient.id}`);
    await moveByPhone();
    await button(page, 'Mark arrival').click();
    await expect(page.getByText('This visit has changed')).toBeVisible();
    await expect(page.getByRole('listitem')).toContainText('11 March, 11:00');

    await byPhone('cancel');
    await page.goto(`/desk?patient=${patient.id}&book=${visit.id}`);
    await expect(page.getByRole('alert')).toContainText('has been cancelled');
  });

  test('gives back no role that was taken away meanwhile', async ({ page, clinic }) => {
    const [admin, person] = [await clinic.person('admin'), await clinic.person(['doctor', 'staff'])];
    await signIn(page, admin, `/accounts/${person.id}`);
    await page.getByRole('checkbox', { name: 'Patient' }).check();
    await callAs(clinic, admin, 'PATCH', `/users/${person.id}`, { roles: ['doctor'] });
    await submit(page);

    await expect(page.getByRole('alert')).toContainText('changed in the meantime');
    await expect(page.getByRole('checkbox', { name: 'Reception' })).not.toBeChecked();
    await page.getByRole('checkbox', { name: 'Patient' }).check();
    await submit(page);
    await expect(page.getByRole('status')).toHaveText('Saved.');
    expect((await callAs(clinic, admin, 'GET', `/users/${person.id}`)).roles).toEqual(['patient', 'doctor']);
  });
});

test.describe('reception’s move', () => {
  test('keeps the doctor, whom it learns only on the record', async ({ page, clinic }) => {
    const { doctor, patient, staff, visit } = await bookedVisit(clinic);
    await signIn(page, staff, `/desk?patient=${patient.id}`);
    await button(page, 'Move').click();
    await expect(button(page, 'Same doctor (logged)')).toBeFocused();
    await expect(page.getByRole('main')).not.toContainText(/Sercowa|Cardiology|11:00/);
    expect(await entriesAbout(clinic, patient, 'visit.doctor_revealed')).toHaveLength(0);

    await page.keyboard.press('Enter');
    await expect(page.locator('.time')).toHaveText(['11:00', '15:00']);
    await page.getByLabel('Specialty or doctor').selectOption('GP');
    await page.getByRole('option', { name: '08:00' }).click();
    await expect(dialog(page)).toContainText('This is another doctor');
    await page.keyboard.press('Escape');
    await page.getByLabel('Specialty or doctor').selectOption(doctor.id);
    await page.getByRole('option', { name: '11:00' }).click();
    await button(page, 'Confirm').click();
    await expect(page.getByRole('status').last()).toContainText('11 March, 11:00');
    expect((await callAs(clinic, patient, 'GET', `/visits/${visit.id}`)).doctor.id).toBe(doctor.id);
    expect(await entriesAbout(clinic, patient, 'visit.doctor_revealed')).toHaveLength(1);
  });

  test('goes to another doctor by choice, with no look at the present one', async ({ page, clinic }) => {
    const { patient, staff } = await bookedVisit(clinic);
    await signIn(page, staff, `/desk?patient=${patient.id}`);
    await button(page, 'Move').click();
    await button(page, 'Choose another doctor').click();
    await bookAt(page, '08:00');
    await expect(page.getByRole('listitem')).toContainText('9 March, 08:00');
    expect(await entriesAbout(clinic, patient, 'visit.doctor_revealed')).toHaveLength(0);
  });
});

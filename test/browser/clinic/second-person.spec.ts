import { expect } from '@playwright/test';
import { chosenPassword, resetAndEnter } from '../../support/accounts.ts';
import { visitAt } from '../support/clinic/records.ts';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import { button, dialog, goTo, signIn } from '../support/steps.ts';

test.use({ settings: { CLINIC_SECOND_PERSON: 'true' } });

test('after a reset a patient waits, the desk cannot confirm, and the doctor does at the visit in one click', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const [staff, doctor, patient] = [
    await clinic.as('staff'),
    await clinic.person('doctor'),
    await clinic.person('patient', { email: 'ola@example.com' }),
  ];
  const [past, today] = [
    await visitAt(clinic, patient, doctor, '2027-03-01 10:00'),
    await visitAt(clinic, patient, doctor, '2027-03-08 07:55'),
  ];
  await callAs(clinic, doctor, 'PUT', `/visits/${past.id}/note`, { text: 'Zmyślony kaszel.', baseVersion: 0 });
  await resetAndEnter(clinic, staff, patient);

  await signIn(page, { ...patient, password: chosenPassword }, `/visits/${past.id}`);
  await expect(page.getByText('Your account awaits confirmation')).toBeVisible();
  await expect(page.getByText('This opens once a second person')).toBeVisible();

  const desk = await anotherBrowser();
  await signIn(desk, staff.user, `/desk?patient=${patient.id}`);
  await expect(desk.getByText('You cannot confirm this')).toBeVisible();
  await expect(button(desk, 'Yes, it is theirs')).toHaveCount(0);

  const room = await anotherBrowser();
  await signIn(room, doctor, `/consultations/${today.id}`);
  await expect(room.getByText('whether ola@example.com is their address')).toBeVisible();
  await button(room, 'Yes, it is theirs').click();
  await expect(room.getByText('awaits a second person')).toBeHidden();

  await expect(page.getByText('Zmyślony kaszel.')).toBeVisible({ timeout: 40_000 });
  await page.goto('/record');
  await expect(page.getByRole('listitem').filter({ hasText: 'Someone signed in as you' })).toContainText(
    'had given new access',
  );
});

test('reception is asked about a doctor whose password an administrator has reset', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const [admin, staff, doctor] = [
    await clinic.as('admin'),
    await clinic.person('staff'),
    await clinic.person('doctor'),
  ];
  await resetAndEnter(clinic, admin, doctor);
  const room = await anotherBrowser();
  await signIn(room, { ...doctor, password: chosenPassword });
  await expect(room.getByText('Someone else changed your access')).toBeVisible();

  await signIn(page, staff);
  await button(page, 'Review').click();
  await expect(dialog(page)).toContainText(`Password reset: ${admin.user.firstName}`);
  await button(page, 'Yes, it is theirs').click();
  await expect(page.getByText('Waiting for someone to confirm')).toBeHidden();
  await room.reload();
  await goTo(room, 'Today');
  await expect(room.getByText('second person')).toBeHidden();
});

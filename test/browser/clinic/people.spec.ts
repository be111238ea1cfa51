import { join } from 'node:path';
import { expect } from '@playwright/test';
import { day } from '../../../src/server/platform/clock.ts';
import { archiveTrail } from '../../../src/server/security/audit/archiving.ts';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import { button, field, fillAndSubmit, goTo, heading, link, signIn, submit, takeSlip } from '../support/steps.ts';

test('reception registers a person with one name, and finds her by it after it has changed', async ({
  page,
  clinic,
}) => {
  await signIn(page, await clinic.person('staff'));
  await expect(page.getByRole('searchbox')).toHaveAccessibleDescription(/e-mail or visit number/);
  await page.keyboard.press('F4');
  await submit(page);
  await expect(field(page, 'lastName')).toHaveAttribute('aria-invalid');
  await fillAndSubmit(page, { lastName: 'Panieńska' });
  await takeSlip(page);
  await button(page, 'Edit').click();
  await fillAndSubmit(page, { lastName: 'Zamężna' });
  await expect(page.locator('.facts div', { hasText: 'Formerly' })).toContainText('Panieńska');

  await goTo(page, 'Desk');
  await page.getByRole('searchbox').fill('panienska');
  await expect(page.getByRole('option')).toHaveText(/^Zamężna.*formerly Panieńska/);
});

test('a specialty is suggested while it is typed, and its spellings are one group', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  await clinic.person('doctor', { specialty: 'Kardiologia' });
  const second = await clinic.person('doctor');
  // As an earlier release would have stored it.
  await clinic.db.updateTable('users').set({ specialty: 'kardiologia' }).where('id', '=', second.id).execute();
  await signIn(page, await clinic.person('admin'), '/accounts?new=doctor');
  await field(page, 'lastName').fill('Nowa');
  await field(page, 'specialty').pressSequentially('kard');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText(['Kardiologia']);
  await page.getByRole('option', { name: 'Kardiologia' }).click();
  await submit(page);
  await takeSlip(page);

  const home = await anotherBrowser();
  await signIn(home, await clinic.person('patient'));
  await expect(link(home, /^kardiologia/i)).toHaveCount(1);
  await expect(home.locator('.specialties > li')).toHaveCount(1);
  await expect(home.locator('.specialist')).toHaveCount(3);
});

test('"forgot password" takes an e-mail address', async ({ page, clinic }) => {
  const { login } = await clinic.person('patient', { email: 'dom@example.com' });
  await page.goto('/forgot-password');
  await page.getByLabel('Login or e-mail address').fill('dom@example.com');
  await submit(page);
  await expect(heading(page)).toHaveText('Check your e-mail');
  await clinic.runJobs();
  expect((await clinic.mail('dom@example.com'))[0].text).toContain(login);
});

test('an administrator starts at the overview, and has the import in the menu', async ({ page, clinic }) => {
  await signIn(page, await clinic.person('admin'));
  await expect(page).toHaveURL('/overview');
  await goTo(page, 'Import');
  await expect(page.locator('[type=file]')).toBeAttached();
});

test('reception’s Polish menu names the visits to rebook', async ({ page, clinic }) => {
  await signIn(page, await clinic.person('staff', { language: 'pl' }));
  await goTo(page, 'Do przełożenia');
  await expect(heading(page)).toHaveText('Wizyty do przełożenia');
});

test('a log whose entries have been archived does not say that nobody ever looked', async ({ page, clinic }) => {
  const patient = await clinic.person('patient');
  await callAs(clinic, await clinic.person('staff'), 'GET', `/users/${patient.id}`);
  await clinic.runJobs('seal audit trail');
  clinic.advance(400 * day);
  await callAs(clinic, patient, 'GET', `/users/${patient.id}/calendar`);
  await clinic.runJobs('seal audit trail');
  await archiveTrail(clinic.services, join(clinic.dataDir, 'old.archive'), Date.UTC(2027, 3));
  const asked = new Set();
  page.on('request', (request) => request.url().includes('/access-log?') && asked.add(request.url()));
  await signIn(page, patient, '/record');
  await expect(page.getByText('This log reaches back to 8 March 2027.')).toBeVisible();
  await expect(page.getByText('Nobody else since 8 March 2027')).toBeVisible();
  // Each request is an entry in the trail.
  expect(asked.size).toBe(1);
});

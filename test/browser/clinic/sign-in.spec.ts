import { expect } from '@playwright/test';
import { minute } from '../../../src/server/platform/clock.ts';
import { test } from '../support/fixtures.ts';
import {
  button,
  chooseFromAccountMenu,
  enterCredentials,
  field,
  fillAndSubmit,
  heading,
  signIn,
  submit,
} from '../support/steps.ts';

test('someone with two roles chooses one, and a link opened while signed out leads there', async ({ page, clinic }) => {
  const person = await clinic.person(['doctor', 'patient']);
  await page.goto('/week');
  await enterCredentials(page, { ...person, password: 'not the password' });
  await expect(page.getByRole('alert')).toContainText('not right');
  await enterCredentials(page, person);
  await button(page, 'Doctor').click();
  await expect(heading(page)).toHaveText('Calendar');
  await expect(page.getByRole('banner').getByRole('button')).toContainText('Doctor');

  await page.goto('/visits');
  await expect(heading(page)).toHaveText('This page is for another role');
  await chooseFromAccountMenu(page, 'Sign in with another role');
  await enterCredentials(page, person);
  await button(page, 'Patient').click();
  await expect(heading(page)).toHaveText(/^Hello/);
});

test('a sensitive change long after sign-in asks for the password, then goes through', async ({ page, clinic }) => {
  const [admin, staff] = [await clinic.person('admin'), await clinic.person('staff')];
  await signIn(page, admin, `/accounts/${staff.id}`);
  clinic.advance(11 * minute);
  await page.getByLabel('Doctor', { exact: true }).check();
  await submit(page);
  await fillAndSubmit(page, { password: 'not the password' });
  await expect(field(page, 'password')).toHaveAccessibleDescription(/not your current password/);
  await fillAndSubmit(page, { password: admin.password });
  await expect(page.getByRole('term').filter({ hasText: 'Specialty' })).toBeVisible();
});

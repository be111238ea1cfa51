import { expect } from '@playwright/test';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { deskRole } from '../../support/roles.ts';
import { test } from '../support/fixtures.ts';
import { button, chooseFromAccountMenu, dialog, field, fillAndSubmit, heading, signIn } from '../support/steps.ts';

test('the firewall screen adds a rule, and refuses one that would shut out its author', async ({ page, clinic }) => {
  await signIn(page, await clinic.person('admin'), '/firewall');
  await button(page, 'Add a rule').click();
  await fillAndSubmit(page, { range: '127.0.0.0/8' });
  await expect(field(page, 'range')).toHaveAccessibleDescription(/would shut out/);
  await fillAndSubmit(page, { range: '203.0.113.0/24' });
  await expect(page.getByRole('listitem')).toContainText('203.0.113.0/24');
});

test('from an alert, an administrator ends the sessions and blocks the address', async ({ page, clinic }) => {
  const prober = await clinic.visitor({ from: '127.0.0.9' }).signIn(await clinic.person(memberRole));
  for (let count = 0; count < 20; count++) await prober.get('/audit');
  await clinic.runJobs('seal audit trail');
  await signIn(page, await clinic.person('admin'), '/security');
  const alert = page.getByRole('listitem').filter({ hasText: /requests.* refused/ });

  for (const [name, outcome] of [
    ['End sessions', '401 session_ended'],
    ['Block address', '403 address_blocked'],
  ]) {
    await alert.getByRole('button', { name }).click();
    await dialog(page).getByRole('button', { name }).click();
    await expect(dialog(page)).toBeHidden();
    expect((await prober.get('/session')).outcome).toBe(outcome);
  }
  await alert.getByRole('button', { name: 'Dismiss' }).click();
  await expect(page.getByText('No alerts here')).toBeVisible();
});

test('deactivating an account ends its open page', async ({ page, clinic, anotherBrowser }) => {
  const staff = await clinic.person(deskRole);
  const desk = await anotherBrowser();
  await signIn(desk, staff);
  await signIn(page, await clinic.person('admin'), `/accounts/${staff.id}`);
  await button(page, 'More').click();
  await page.getByRole('menuitem', { name: 'Deactivate' }).click();
  await dialog(page).getByRole('button', { name: 'Deactivate' }).click();
  await expect(page.getByText('Deactivated', { exact: true })).toBeVisible();

  await chooseFromAccountMenu(desk, 'My profile');
  await expect(heading(desk)).toHaveText('Your session has ended');
});

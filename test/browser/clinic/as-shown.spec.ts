import { expect } from '@playwright/test';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import { button, dialog, field, fillAndSubmit, signIn, submit } from '../support/steps.ts';

async function atDesk(page, clinic) {
  const patient = await clinic.person('patient', { email: 'pierwszy@example.com' });
  const staff = await clinic.person('staff');
  await signIn(page, staff, `/desk?patient=${patient.id}`);
  return (method, body = undefined) => callAs(clinic, staff, method, `/users/${patient.id}`, body);
}

async function chooseAction(page, name) {
  await button(page, 'More').click();
  await page.getByRole('menuitem', { name }).click();
}

test('an invitation names its address, and goes to no other', async ({ page, clinic }) => {
  const colleague = await atDesk(page, clinic);
  await chooseAction(page, 'Send an invitation');
  await expect(dialog(page)).toContainText('pierwszy@example.com');
  await colleague('PATCH', { email: 'drugi@example.com' });
  await submit(page);

  await expect(page.getByText('so nothing was sent')).toBeVisible();
  expect((await clinic.mail('drugi@example.com')).map(({ subject }) => subject)).toEqual(['Potwierdź adres e-mail']);
});

test("a colleague's edit of the same field is shown before it can be replaced", async ({ page, clinic }) => {
  const colleague = await atDesk(page, clinic);
  await button(page, 'Edit').click();
  await colleague('PATCH', { phone: '500 000 001' });
  await fillAndSubmit(page, { phone: '500 000 002' });

  await expect(dialog(page).getByRole('alert')).toContainText('Phone: 500 000 001');
  await expect(field(page, 'phone')).toHaveValue('500 000 002');
  expect((await colleague('GET')).phone).toBe('500 000 001');
  await submit(page);
  await expect(dialog(page)).toBeHidden();
  expect((await colleague('GET')).phone).toBe('500 000 002');
});

test('Escape and Back ask before they close a password slip', async ({ page, clinic }) => {
  await atDesk(page, clinic);
  await page.getByRole('link', { name: 'Import' }).click();
  await page.getByRole('link', { name: 'Desk' }).click();
  await button(page, /New patient/).click();
  await fillAndSubmit(page, { firstName: 'Jan', lastName: 'Nowy' });
  await expect(button(page, 'Done')).toBeVisible();

  for (const leave of [() => page.keyboard.press('Escape'), () => page.evaluate(() => history.back())]) {
    await leave();
    await button(page, 'Back to the password').click();
    await expect(dialog(page)).toHaveCount(1);
    await button(page, 'Done').focus();
  }
  await button(page, 'Done').click();
  await expect(page.getByRole('heading', { name: 'Jan Nowy' })).toBeVisible();
});

import { expect } from '@playwright/test';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { callAs } from '../support/records.ts';
import { button, dialog, field, fill, fillAndSubmit, heading, signIn } from '../support/steps.ts';
import { test } from '../support/texts.ts';

const onePixel = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

test.use({ settings: { CLINIC_PHONE: '22 000 00 00' } });

test('an administrator changes the name and the logo, sees what the host has set, and sends a test', async ({
  page,
  clinic,
  gateway,
}) => {
  await signIn(page, await clinic.person('admin'), '/settings');
  await expect(field(page, 'CLINIC_PHONE')).not.toBeEditable();
  await expect(field(page, 'CLINIC_PHONE')).toHaveAccessibleDescription(/whoever runs the server/);
  await fill(page, 'CLINIC_NAME', 'Pod Dębem');
  await fill(page, 'CLINIC_EMAIL', 'biuro@');
  await button(page, 'Save').first().click();
  await expect(field(page, 'CLINIC_EMAIL')).toBeFocused();
  await fill(page, 'CLINIC_EMAIL', 'biuro@example.com');
  await button(page, 'Save').first().click();
  await expect(page.getByRole('banner')).toContainText('Pod Dębem');

  await page.locator('[type=file]').setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer: onePixel });
  await expect(page.getByRole('banner').locator('img')).toHaveJSProperty('naturalWidth', 1);

  await page.getByRole('radio', { name: 'Mail, SMS and server' }).click();
  await button(page, 'Send a test').click();
  gateway.answerNext('no_credit');
  await fillAndSubmit(page, { to: '500 100 200' });
  await expect(dialog(page)).toContainText('has no credit');
  await page.keyboard.press('Escape');
  const smsRow = page.getByRole('listitem').filter({ has: button(page, 'Send a test') });
  await expect(smsRow).toContainText(/Problem.*did not go.*has no credit/);
  await button(page, 'Send a test').click();
  await fillAndSubmit(page, { to: '500 100 200' });
  await expect(page.getByText('taken for delivery')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(smsRow).toContainText('In order');
  expect(gateway.sent).toMatchObject([{ to: '+48500100200' }]);
});

test('an address is confirmed by a click, and an invitation also asks for the date of birth', async ({
  page,
  clinic,
}) => {
  const admin = await clinic.person('admin');
  const member = await clinic.person(memberRole, { birthDate: '1990-03-01' });
  const linkTo = async (path: string) =>
    new RegExp(`/${path}#\\S+`).exec((await clinic.mail('nowa@example.com')).at(-1).text)[0];
  const isVerified = async () => (await callAs(clinic, admin, 'GET', `/users/${member.id}`)).emailVerified;
  await callAs(clinic, admin, 'PATCH', `/users/${member.id}`, { email: 'nowa@example.com' });

  await page.goto(await linkTo('confirm-email'), { waitUntil: 'networkidle' });
  expect(await isVerified()).toBe(false);
  await button(page, 'This is my address').click();
  await expect(heading(page)).toHaveText('Your address is confirmed');
  expect(await isVerified()).toBe(true);

  await signIn(page, admin, `/accounts/${member.id}`);
  await page.getByRole('main').getByRole('button', { name: 'More' }).click();
  await page.getByRole('menuitem', { name: 'Send an invitation' }).click();
  await button(page, 'Send an invitation').click();
  await expect(page.getByText('The invitation is on its way')).toBeVisible();
  await page.goto(await linkTo('reset-password'));
  await fillAndSubmit(page, { newPassword: 'walrus-kettle-origami-41' });
  await fillAndSubmit(page, { birthDate: '1990-03-02' });
  await expect(page.getByText('as we have it')).toBeVisible();
  await fillAndSubmit(page, { birthDate: '1990-03-01' });
  await expect(heading(page)).toHaveText('Your password is set');
});

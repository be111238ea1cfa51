import { expect } from '@playwright/test';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { minute } from '../../../src/server/platform/clock.ts';
import { deskRole } from '../../support/roles.ts';
import { test } from '../support/fixtures.ts';
import {
  attachAuthenticator,
  authenticatorApp,
  button,
  chooseFromAccountMenu,
  enterCredentials,
  field,
  fillAndSubmit,
  heading,
  keepRecoveryCodes,
  link,
  menu,
  signIn,
  signOut,
  submit,
} from '../support/steps.ts';

test('the sign-in page loads at most 128 kB of compressed JavaScript', async ({ page }) => {
  await page.goto('/', { waitUntil: 'networkidle' });
  await expect(heading(page)).toHaveText('Sign in');
  const bytes = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .filter(({ name }) => name.endsWith('.js'))
      .reduce((sum, entry) => sum + (entry as PerformanceResourceTiming).encodedBodySize, 0),
  );
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThanOrEqual(128_000);
});

test('Polish letters need only a small part of the font', async ({ anotherBrowser, clinic }) => {
  const page = await anotherBrowser({ locale: 'pl-PL' });
  await page.goto(clinic.url, { waitUntil: 'networkidle' });
  await expect(heading(page)).toHaveText('Zaloguj się');
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const fonts = loaded
    .filter((name) => name.endsWith('.woff2'))
    .map((name) => /inter-(latin-ext|latin|polish)/.exec(name)[1]);
  expect(fonts.sort()).toEqual(['latin', 'polish']);
});

test('a passkey signs in alone, and confirms a sensitive change', async ({ page, clinic }) => {
  await attachAuthenticator(page);
  await signIn(page, await clinic.person(memberRole), '/sign-in-settings');
  await button(page, 'Add a passkey').click();
  await submit(page);
  await keepRecoveryCodes(page);
  await signOut(page);

  await button(page, 'Use a passkey').click();
  await chooseFromAccountMenu(page, 'My profile');
  await button(page, 'Edit').click();
  clinic.advance(11 * minute);
  await fillAndSubmit(page, { email: 'nowy@example.com' });
  await button(page, 'Use a passkey').click();
  await expect(page.getByRole('definition').filter({ hasText: 'nowy@example.com' })).toBeVisible();
});

test.describe('where employees must have a second factor', () => {
  test.use({ settings: { CLINIC_SECOND_FACTOR_ROLES: deskRole } });

  test('an employee sets up an authenticator app, then signs in with a code and once with a recovery code', async ({
    page,
    clinic,
  }) => {
    const employee = await clinic.person(deskRole);
    await page.goto('/');
    await enterCredentials(page, employee);
    await expect(heading(page)).toHaveText('Protect your account');
    await button(page, 'Set up an app').click();
    const code = await authenticatorApp(page, clinic);
    await fillAndSubmit(page, { code: code() });
    const [recoveryCode] = await keepRecoveryCodes(page);
    await signOut(page);

    clinic.advance(minute);
    for (const accepted of [code(), recoveryCode]) {
      await enterCredentials(page, employee);
      await fillAndSubmit(page, { code: accepted });
      await expect(menu(page)).toBeVisible();
      await signOut(page);
    }
    await enterCredentials(page, employee);
    await fillAndSubmit(page, { code: recoveryCode });
    await expect(field(page, 'code')).toHaveAccessibleDescription(/wrong or has been used/);
  });
});

test('a forgotten password is replaced through a mailed link, with a meter that gives reasons', async ({
  page,
  clinic,
}) => {
  const { login } = await clinic.person(memberRole, { email: 'ola@example.com' });
  await page.goto('/');
  await link(page, 'Forgot your password?').click();
  await expect(heading(page)).toHaveText('Forgot your password?');
  await fillAndSubmit(page, { login });
  await expect(heading(page)).toHaveText('Check your e-mail');
  const [mail] = await clinic.mail('ola@example.com');
  await page.goto(mail.text.match(/\/reset-password#\S+/)[0]);

  const password = 'Zażółć-gęślą-jaźń-74';
  await field(page, 'newPassword').fill('password12345');
  await expect(field(page, 'newPassword')).toHaveAccessibleDescription(/too common/);
  await field(page, 'newPassword').fill(password);
  await expect(field(page, 'newPassword')).toHaveAccessibleDescription(/strong password/);
  await submit(page);
  await link(page, 'Go to sign-in').click();
  await enterCredentials(page, { login, password: password.normalize('NFD') });
  await expect(menu(page)).toBeVisible();
});

test('the language comes from the browser at first, and from the account ever after', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const member = await clinic.person(memberRole);
  const polish = await anotherBrowser({ locale: 'pl-PL' });
  const saved = polish.waitForResponse((response) => response.request().method() === 'PATCH');
  await signIn(polish, member);
  await saved;

  await signIn(page, member, '/profile');
  await expect(heading(page)).toHaveText('Mój profil');
  await page.getByRole('radio', { name: 'English' }).click();
  await expect(page.locator('html')).toHaveAttribute('lang', 'en');
  await polish.reload();
  await chooseFromAccountMenu(polish, 'My profile');
  await expect(heading(polish)).toHaveText('My profile');
});

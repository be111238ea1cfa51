import { expect, type Page } from '@playwright/test';
import { minute } from '../../../src/server/platform/clock.ts';
import { test } from '../support/fixtures.ts';
import {
  authenticatorApp,
  button,
  chooseFromAccountMenu,
  enterCredentials,
  field,
  fillAndSubmit,
  heading,
  link,
  menu,
  signIn,
  signOut,
  submit,
} from '../support/steps.ts';

async function attachAuthenticator(page: Page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('WebAuthn.enable');
  await devTools.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
}

async function keepRecoveryCodes(page: Page) {
  const codes = page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem');
  await expect(codes.first()).toBeVisible();
  const texts = await codes.allTextContents();
  await button(page, 'I have kept them').click();
  return texts;
}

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

test('a passkey signs in alone, and confirms a sensitive change', async ({ page, clinic }) => {
  await attachAuthenticator(page);
  await signIn(page, await clinic.person('patient'), '/sign-in-settings');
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

test.describe('where doctors must have a second factor', () => {
  test.use({ settings: { CLINIC_SECOND_FACTOR_ROLES: 'doctor' } });

  test('a doctor sets up an authenticator app, then signs in with a code and once with a recovery code', async ({
    page,
    clinic,
  }) => {
    const doctor = await clinic.person('doctor');
    await page.goto('/');
    await enterCredentials(page, doctor);
    await expect(heading(page)).toHaveText('Protect your account');
    await button(page, 'Set up an app').click();
    const code = await authenticatorApp(page, clinic);
    await fillAndSubmit(page, { code: code() });
    const [recoveryCode] = await keepRecoveryCodes(page);
    await signOut(page);

    clinic.advance(minute);
    for (const accepted of [code(), recoveryCode]) {
      await enterCredentials(page, doctor);
      await fillAndSubmit(page, { code: accepted });
      await expect(heading(page)).toHaveText('Today');
      await signOut(page);
    }
    await enterCredentials(page, doctor);
    await fillAndSubmit(page, { code: recoveryCode });
    await expect(field(page, 'code')).toHaveAccessibleDescription(/wrong or has been used/);
  });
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

test('a forgotten password is replaced through a mailed link, with a meter that gives reasons', async ({
  page,
  clinic,
}) => {
  const { login } = await clinic.person('patient', { email: 'ola@example.com' });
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
  const patient = await clinic.person('patient');
  const polish = await anotherBrowser({ locale: 'pl-PL' });
  const saved = polish.waitForResponse((response) => response.request().method() === 'PATCH');
  await signIn(polish, patient);
  await saved;

  await signIn(page, patient, '/profile');
  await expect(heading(page)).toHaveText('Mój profil');
  await page.getByRole('radio', { name: 'English' }).click();
  await expect(page.locator('html')).toHaveAttribute('lang', 'en');
  await polish.reload();
  await expect(heading(polish)).toHaveText(/^Hello/);
});

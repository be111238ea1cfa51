import { expect, type Page } from '@playwright/test';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { minute } from '../../../src/server/platform/clock.ts';
import { chosenPassword } from '../../support/accounts.ts';
import { deskRole } from '../../support/roles.ts';
import { test } from '../support/fixtures.ts';
import { scan } from '../support/qr-code.ts';
import { callAs } from '../support/records.ts';
import {
  attachAuthenticator,
  button,
  chooseFromAccountMenu,
  field,
  fillAndSubmit,
  heading,
  keepRecoveryCodes,
  menu,
  openTab,
  signIn,
  submit,
} from '../support/steps.ts';

// At one pixel to the point, the squares of a QR code are too coarse to read.
test.use({ deviceScaleFactor: 2 });

const lockScreen = (page: Page) => page.getByRole('dialog', { name: 'The screen is locked' });

async function unlock(page: Page, password: string) {
  await lockScreen(page).getByLabel('Password', { exact: true }).fill(password);
  await button(page, 'Unlock').click();
}

test('one key locks every tab, through a reload too, and the password brings back what was being typed', async ({
  page,
  clinic,
}) => {
  const desk = await clinic.person(deskRole);
  await signIn(page, desk, '/profile');
  const tab = await openTab(page);
  await button(page, 'Edit').click();
  await field(page, 'phone').fill('500 000');
  await page.keyboard.press('F7');
  for (const each of [page, tab]) {
    await expect(lockScreen(each)).toBeVisible();
    await expect(each.getByText(desk.login, { exact: true })).toBeHidden();
  }
  await expect(field(page, 'phone')).toBeHidden();
  await page.keyboard.press('Escape');
  await expect
    .poll(async () => (await clinic.db.selectFrom('sessions').select('locked').executeTakeFirst()).locked)
    .toBe(1);
  await tab.reload();
  await expect(lockScreen(tab)).toBeVisible();

  await unlock(page, 'not the password');
  await expect(lockScreen(page)).toContainText('not your current password');
  await expect(lockScreen(page).getByLabel('Password', { exact: true })).toHaveValue('');
  clinic.advance(6 * minute);
  await unlock(page, desk.password);
  await expect(field(page, 'phone')).toBeFocused();
  await page.keyboard.type(' 002');
  await submit(page);
  await expect(tab.getByText('500 000 002')).toBeVisible();
});

test('a passkey unlocks; someone else can only sign out; and a locked session goes idle', async ({
  page,
  clinic,
  sleep,
}) => {
  const desk = await clinic.person(deskRole);
  await attachAuthenticator(page);
  await signIn(page, desk, '/sign-in-settings');
  await button(page, 'Add a passkey').click();
  await submit(page);
  await keepRecoveryCodes(page);
  await chooseFromAccountMenu(page, 'Lock the screen');
  await button(page, 'Use a passkey').click();
  await expect(lockScreen(page)).toBeHidden();

  await page.keyboard.press('F7');
  await button(page, 'Someone else? Sign out').click();
  await expect(heading(page)).toHaveText('Sign in');
  await button(page, 'Use a passkey').click();
  await expect(menu(page)).toBeVisible();
  const locked = page.waitForResponse('**/session/lock');
  await page.keyboard.press('F7');
  await locked;
  await sleep(14 * minute);
  await page.keyboard.press('a');
  await sleep(2 * minute);
  await expect(heading(page)).toHaveText('Your session has ended');
});

test('a lock that cannot reach the server throws the key away', async ({ page, context, clinic }) => {
  await signIn(page, await clinic.person(deskRole), '/profile');
  await context.setOffline(true);
  await page.keyboard.press('F7');
  await expect(heading(page)).toHaveText('Your session has ended');
  await context.setOffline(false);
  await page.reload();
  await expect(heading(page)).toHaveText('Sign in');
});

test('the code on a slip leads straight to choosing a password, once, and past nobody’s session unasked', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const [admin, member, relative] = [
    await clinic.person('admin'),
    await clinic.person(memberRole),
    await clinic.person(memberRole),
  ];
  await signIn(page, admin, `/accounts/${member.id}`);
  await button(page, 'More').click();
  await page.getByRole('menuitem', { name: 'Reset password' }).click();
  await submit(page);
  const url = await scan(page.getByRole('img', { name: /QR code/ }));

  const phone = await anotherBrowser({ viewport: { width: 375, height: 740 } });
  await signIn(phone, relative);
  await phone.goto(url);
  await button(phone, 'Sign out and use the slip').click();
  await expect(heading(phone)).toHaveText('Choose your password');
  await expect(phone).toHaveURL('/');
  await phone.reload();
  await expect(field(phone, 'currentPassword')).toBeVisible();
  await phone.goto(url);
  await expect(field(phone, 'newPassword')).toBeVisible();
  await expect(field(phone, 'currentPassword')).toHaveCount(0);
  await fillAndSubmit(phone, { newPassword: chosenPassword });
  await expect(menu(phone)).toBeVisible();
  expect((await callAs(clinic, { ...member, password: chosenPassword }, 'GET', '/session')).mustChangePassword).toBe(
    false,
  );

  const finder = await anotherBrowser();
  await finder.goto(url);
  await expect(finder.getByRole('alert')).toContainText('This slip has been used');
  await expect(finder).toHaveURL('/welcome');
});

test('a first password is taken with the gaps of its slip and a capital, and is typed once', async ({
  page,
  clinic,
}) => {
  const member = await clinic.person(memberRole);
  const { initialPassword } = await callAs(
    clinic,
    await clinic.person('admin'),
    'POST',
    `/users/${member.id}/password-reset`,
  );
  await page.goto('/');
  const password = initialPassword.replace(/^./, (letter) => letter.toUpperCase()).replace(/.{4}(?=.)/g, '$& ');
  await fillAndSubmit(page, { login: member.login, password });
  await fillAndSubmit(page, { newPassword: chosenPassword });
  await expect(menu(page)).toBeVisible();
});

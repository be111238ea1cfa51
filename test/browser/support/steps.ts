import { expect, type Page } from '@playwright/test';
import { TOTP } from 'otpauth';
import { minute } from '../../../src/server/platform/clock.ts';

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const link = (page: Page, name: string | RegExp) => page.getByRole('link', { name, exact: true });
export const field = (page: Page, name: string) => page.locator(`[name="${name}"]`);
export const heading = (page: Page) => page.getByRole('heading', { level: 1 });
export const dialog = (page: Page) => page.locator('[role$=dialog]');
export const menu = (page: Page) => page.getByRole('navigation');
export const goTo = (page: Page, name: string) => menu(page).getByRole('link', { name, exact: true }).click();
export const submit = (page: Page) => page.locator('[type=submit]').last().click();

/** The day, month and year of a date field, or the hour and minute of a time field. */
export const segments = (page: Page, name: string) => field(page, name).locator('..').getByRole('spinbutton');

/** A date goes in as `YYYY-MM-DD`, and a time as `HH:MM`. */
export async function fill(page: Page, name: string, value: string) {
  if ((await field(page, name).getAttribute('type')) !== 'hidden') return field(page, name).fill(value);
  await segments(page, name).first().focus();
  await page.keyboard.type(value.split('-').toReversed().join('').replace(':', ''));
}

export async function fillAndSubmit(page: Page, values: Record<string, string>) {
  for (const [name, value] of Object.entries(values)) await fill(page, name, value);
  await submit(page);
}

export const enterCredentials = (page: Page, { login, password }) => fillAndSubmit(page, { login, password });

/** Opens an address while signed out, and signs in there. */
export async function signIn(page: Page, person, path = '/') {
  await page.goto(path);
  await enterCredentials(page, person);
  await expect(menu(page)).toBeVisible();
  await settled(page);
}

/** Opens an address in another tab of the same browser. */
export async function openTab(page: Page, address = page.url()) {
  const tab = await page.context().newPage();
  await tab.goto(address);
  await settled(tab);
  return tab;
}

export async function chooseFromAccountMenu(page: Page, name: string) {
  await page.getByRole('banner').getByRole('button').last().click();
  await page.getByRole('menuitem', { name }).click();
}

export async function signOut(page: Page) {
  await chooseFromAccountMenu(page, 'Sign out');
  await expect(heading(page)).toHaveText('Sign in');
}

/** Nothing that `act` sends reaches the server in time. Requests wait meanwhile, or a poll could end the page first. */
export async function tooLateForSession(page: Page, clinic, act: () => Promise<unknown>) {
  let release = () => {};
  const ended = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/api/**', (route) => ended.then(() => route.fallback()));
  await act();
  clinic.advance(20 * minute);
  release();
  await expect(heading(page)).toHaveText('Your session has ended');
}

export async function settled(page: Page) {
  await expect(page.locator('h1')).toBeVisible();
  await expect(page.locator('[aria-busy=true], .spin, .first-free:empty')).toHaveCount(0);
}

/** Reads the slip that is shown once, and closes it. */
export async function takeSlip(page: Page) {
  const codes = dialog(page).locator('code');
  await expect(codes).toHaveCount(2);
  const [login, password] = await codes.allTextContents();
  await button(page, 'Done').click();
  return { login, password };
}

/** Takes the secret that the dialog shows, and gives the code of the moment whenever it is called. */
export async function authenticatorApp(page: Page, clinic) {
  const app = new TOTP({ secret: (await dialog(page).locator('code').innerText()).replaceAll(' ', '') });
  return () => app.generate({ timestamp: clinic.now() });
}

export async function attachAuthenticator(page: Page) {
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

export async function keepRecoveryCodes(page: Page) {
  const codes = page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem');
  await expect(codes.first()).toBeVisible();
  const texts = await codes.allTextContents();
  await button(page, 'I have kept them').click();
  return texts;
}

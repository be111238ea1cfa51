import { expect, type Page } from '@playwright/test';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { minute } from '../../../src/server/platform/clock.ts';
import { test } from '../support/fixtures.ts';
import {
  button,
  chooseFromAccountMenu,
  dialog,
  enterCredentials,
  heading,
  menu,
  settled,
  signIn,
  signOut,
} from '../support/steps.ts';

const settingsPage = 'Password and sign-in';

const token = async (page: Page) => (await page.context().cookies())[0]?.value;

async function expectSignedIn(page: Page) {
  await chooseFromAccountMenu(page, settingsPage);
  await expect(heading(page)).toHaveText(settingsPage);
  await settled(page);
  await expect(page.getByRole('alert')).toHaveCount(0);
}

async function secondTab(page: Page) {
  const tab = await page.context().newPage();
  await tab.goto('/');
  await expect(menu(tab)).toBeVisible();
  await settled(tab);
  return tab;
}

test('two tabs whose token expires in the same instant refresh once, and both stay signed in', async ({
  page,
  context,
  clinic,
}) => {
  await signIn(page, await clinic.person(memberRole));
  const tab = await secondTab(page);
  let refreshes = 0;
  context.on('response', (response) => {
    if (response.url().endsWith('/session/refresh') && response.ok()) refreshes++;
  });

  clinic.advance(6 * minute);
  await Promise.all([expectSignedIn(page), expectSignedIn(tab)]);
  expect(refreshes).toBe(1);
});

test('the session survives a lost answer to a refresh, even across a reload minutes later', async ({
  page,
  clinic,
  playwright,
}) => {
  await signIn(page, await clinic.person(memberRole));
  const oldToken = await token(page);
  const elsewhere = await playwright.request.newContext({ ignoreHTTPSErrors: true });
  const statuses: number[] = [];

  // The server gets the proof and replaces the token, but the browser hears nothing from then on.
  await page.route('**/api/session/refresh', async (route) => {
    if (statuses.length > 0) return route.abort();
    if (!route.request().postDataJSON().proof) return route.continue();
    const response = await elsewhere.fetch(route.request(), { headers: await route.request().allHeaders() });
    statuses.push(response.status());
    await route.abort();
  });
  clinic.advance(6 * minute);
  await chooseFromAccountMenu(page, settingsPage);
  await expect(button(page, 'Try again')).toHaveCount(2);
  expect(statuses).toEqual([200]);
  expect(await token(page)).toBe(oldToken);

  await page.unrouteAll();
  clinic.advance(2 * minute);
  await page.reload();
  await expectSignedIn(page);
});

test('after a sleep of 8 minutes the first click works, and after one of 20 the page asks for sign-in', async ({
  page,
  clinic,
  sleep,
}) => {
  const member = await clinic.person(memberRole);
  await signIn(page, member);
  await sleep(8 * minute);
  await expectSignedIn(page);

  await sleep(20 * minute);
  await expect(heading(page)).toHaveText('Your session has ended');
  await expect(page.getByText(member.lastName)).toHaveCount(0);
  await enterCredentials(page, member);
  await expect(heading(page)).toHaveText(settingsPage);
});

test('the page warns before an idle session ends, and staying keeps it', async ({ page, clinic, sleep }) => {
  await signIn(page, await clinic.person(memberRole));
  await sleep(14 * minute);
  await expect(dialog(page)).toContainText('Are you still there?');
  await button(page, 'Stay signed in').click();
  await expect(dialog(page)).toBeHidden();
  await sleep(10 * minute);
  await expectSignedIn(page);
});

test.describe(() => {
  test.use({ settings: { CLINIC_SESSION_MAX_HOURS: '0.2' } });

  test('the page warns before the time limit, and then hides the data', async ({ page, clinic, sleep }) => {
    await signIn(page, await clinic.person(memberRole));
    await sleep(11 * minute);
    await expect(dialog(page)).toContainText('Your session is about to end');
    await button(page, 'I understand').click();
    await sleep(2 * minute);
    await expect(heading(page)).toHaveText('Your session has ended');
  });
});

test('typing keeps a session alive, though it sends no request of its own', async ({ page, clinic, sleep }) => {
  await signIn(page, await clinic.person(memberRole));
  for (let round = 0; round < 3; round++) {
    await sleep(9 * minute);
    const refreshed = page.waitForResponse((response) => response.url().endsWith('/session/refresh') && response.ok());
    await page.keyboard.press('a');
    await refreshed;
  }
  await expectSignedIn(page);
});

test('the data is hidden on time even when the server is out of reach', async ({ page, context, clinic, sleep }) => {
  await signIn(page, await clinic.person(memberRole));
  await context.setOffline(true);
  await sleep(16 * minute);
  await expect(heading(page)).toHaveText('Your session has ended');
});

test('a cookie copied to a second browser cannot refresh, while the first carries on', async ({
  page,
  context,
  clinic,
  anotherBrowser,
}) => {
  await signIn(page, await clinic.person(memberRole));
  const thief = await anotherBrowser();
  await thief.context().addCookies(await context.cookies());
  await thief.goto('/');

  const attempts = () =>
    thief.evaluate(async () => {
      const refresh = async (body) => {
        const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
        return (await fetch('/api/session/refresh', init)).json();
      };
      const encode = (binary) => btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
      const { challenge } = await refresh({});
      const { privateKey } = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign']);
      const signed = `${encode('{"alg":"ES256"}')}.${encode(JSON.stringify({ challenge }))}`;
      const signature = await crypto.subtle.sign(
        { name: 'ECDSA', hash: 'SHA-256' },
        privateKey,
        new TextEncoder().encode(signed),
      );
      const withOwnKey = await refresh({
        proof: `${signed}.${encode(String.fromCharCode(...new Uint8Array(signature)))}`,
      });
      return { refresh: withOwnKey.code, read: (await fetch('/api/session')).status };
    });

  expect(await attempts()).toEqual({ refresh: 'proof_required', read: 200 });
  clinic.advance(6 * minute);
  expect(await attempts()).toEqual({ refresh: 'proof_required', read: 401 });
  await expectSignedIn(page);
});

test('signing out clears every tab, the cookie and the device key, even with an expired token', async ({
  page,
  context,
  clinic,
}) => {
  const member = await clinic.person(memberRole);
  await signIn(page, member);
  const tab = await secondTab(page);
  await expectSignedIn(tab);
  const storedKeys = async () =>
    (await context.storageState({ indexedDB: true })).origins.flatMap(
      (origin) => origin.indexedDB[0].stores[0].records,
    );
  expect(await storedKeys()).toHaveLength(1);

  clinic.advance(6 * minute);
  await signOut(page);
  await expect(heading(tab)).toHaveText('Sign in');
  await expect(tab).toHaveURL('/');
  await expect(tab.getByText(member.lastName)).toHaveCount(0);
  expect(await context.cookies()).toEqual([]);
  expect(await storedKeys()).toEqual([]);
});

test('a person ends their session on another device', async ({ page, clinic, anotherBrowser }) => {
  const member = await clinic.person(memberRole);
  const other = await anotherBrowser();
  await signIn(other, member);
  await signIn(page, member, '/sign-in-settings');
  await page.getByRole('listitem').filter({ hasText: 'Chrome' }).getByRole('button', { name: 'End session' }).click();
  await dialog(page).getByRole('button', { name: 'End session' }).click();
  await expect(dialog(page)).toBeHidden();

  await chooseFromAccountMenu(other, settingsPage);
  await expect(heading(other)).toHaveText('Your session has ended');
});

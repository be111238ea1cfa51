import { expect, type Page, type Request } from '@playwright/test';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { hour, minute, second } from '../../../src/server/platform/clock.ts';
import { alertsAbout } from '../../support/alerts.ts';
import { deskRole } from '../../support/roles.ts';
import { test } from '../support/fixtures.ts';
import {
  button,
  chooseFromAccountMenu,
  dialog,
  enterCredentials,
  fillAndSubmit,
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
    // A request in the background may refresh too, and that is no activity.
    const refreshed = page.waitForResponse(
      (response) =>
        response.url().endsWith('/session/refresh') && response.ok() && !response.request().headers()['x-background'],
    );
    await page.keyboard.press('a');
    await refreshed;
    // Until the page has taken the answer in, the next jump would end the session by its reckoning.
    await page.evaluate(() => navigator.locks.request('session', () => {}));
  }
  await expectSignedIn(page);
});

test('the data is hidden on time even when the server is out of reach', async ({ page, context, clinic, sleep }) => {
  await signIn(page, await clinic.person(memberRole));
  await context.setOffline(true);
  await sleep(16 * minute);
  await expect(heading(page)).toHaveText('Your session has ended');
});

test('a copy of the cookie and a full recording of the session give nothing new, and the owner carries on', async ({
  page,
  context,
  clinic,
  anotherBrowser,
}) => {
  const [desk, member] = [await clinic.person(deskRole), await clinic.person(memberRole)];
  await signIn(page, desk);
  const requests: Request[] = [];
  context.on('request', (request) => request.url().includes('/api/') && requests.push(request));
  await chooseFromAccountMenu(page, 'My profile');
  await button(page, 'Edit').click();
  await fillAndSubmit(page, { phone: '500 000 002' });
  await expect(page.getByText('500 000 002')).toBeVisible();
  clinic.advance(6 * minute);
  await expectSignedIn(page);
  const recording = await Promise.all(
    requests.map(async (request) => ({
      url: request.url(),
      method: request.method(),
      headers: await request.allHeaders(),
      data: request.postData() ?? undefined,
    })),
  );
  const proven = recording.filter(({ headers }) => headers['x-proof']);
  expect(proven.map(({ method }) => method)).toEqual(expect.arrayContaining(['GET', 'PATCH', 'POST']));

  const thief = await anotherBrowser();
  await thief.context().addCookies(await context.cookies());
  await thief.goto('/');
  await expect(heading(thief)).toHaveText('Sign in');
  const cookie = `__Host-session=${await token(page)}`;
  async function statusesOf(attempts) {
    const statuses = new Set();
    for (const { url, headers, ...rest } of attempts) {
      for (const sent of [headers, { ...headers, cookie }])
        statuses.add((await thief.request.fetch(url, { ...rest, headers: sent })).status());
    }
    return [...statuses];
  }
  const elsewhere = proven.flatMap(({ headers: { 'x-proof': proof } }) => [
    { url: `/api/users/${member.id}`, headers: { 'x-proof': proof } },
    { url: `/api/users/${member.id}/password-reset`, method: 'POST', headers: { 'x-proof': proof } },
  ]);
  expect(await statusesOf([{ url: '/api/session', headers: {} }, ...elsewhere])).toEqual([401]);
  expect(await statusesOf(proven.filter(({ method }) => method !== 'GET'))).toEqual([401]);
  clinic.advance(20 * second);
  expect(await statusesOf(proven)).toEqual([401]);

  expect(await alertsAbout(clinic, desk)).toEqual(['failed_proof']);
  await page.reload();
  await expectSignedIn(page);
});

test('the page keeps only a key that cannot be exported, and that derives no other', async ({ page, clinic }) => {
  await signIn(page, await clinic.person(memberRole));
  const stored = await page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const db = await result(indexedDB.open('keyval-store'));
    const values = (await result(db.transaction('keyval').objectStore('keyval').getAll())).flatMap(Object.values);
    return values
      .filter((value) => value instanceof CryptoKey)
      .map(({ extractable, usages }) => ({ extractable, usages }));
  });
  expect(stored).toEqual([{ extractable: false, usages: ['sign'] }]);
});

test('a clock that is set forward or back sends no stale proof', async ({ page, context, clinic }) => {
  const member = await clinic.person(memberRole);
  await signIn(page, member);
  for (const hours of [0.05, -5]) {
    await page.evaluate((shift) => {
      const { now } = Date;
      Date.now = () => now() + shift;
    }, hours * hour);
    await chooseFromAccountMenu(page, 'My profile');
    await settled(page);
    await expectSignedIn(page);
  }
  await expectSignedIn(await secondTab(page));
  expect(clinic.logs.filter(({ code }) => code?.startsWith('proof_'))).toEqual([]);
  expect(await context.cookies()).toHaveLength(1);
});

test('a new page preloads its code, and takes the time from its own arrival', async ({ page, clinic }) => {
  await signIn(page, await clinic.person(memberRole));
  clinic.advance(2 * minute);
  const tab = await secondTab(page);
  await expectSignedIn(tab);
  await expect(tab.locator('head > link[rel=preload]')).not.toHaveCount(0);
  expect(clinic.logs.filter(({ route, code }) => route === '/api/time' || code?.startsWith('proof_'))).toEqual([]);
});

const shortcomings = {
  'no IndexedDB and no Web Locks': () => {
    Object.defineProperty(window, 'indexedDB', { value: undefined });
    delete Navigator.prototype.locks;
  },
  'a key that cannot be stored': () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The object can not be cloned.', 'DataCloneError');
    };
  },
};

for (const [name, lack] of Object.entries(shortcomings)) {
  test(`with ${name}, a sign-in lasts as long as its tab, and one in another tab takes over`, async ({
    page,
    context,
    clinic,
  }) => {
    await context.addInitScript(lack);
    const member = await clinic.person(memberRole);
    await signIn(page, member);
    clinic.advance(6 * minute);
    await expectSignedIn(page);

    const tab = await context.newPage();
    await signIn(tab, member);
    await expect(heading(page)).toHaveText('Your session has ended');
    await expectSignedIn(tab);
    await tab.reload();
    await expect(heading(tab)).toHaveText('Sign in');
    expect(await alertsAbout(clinic, member)).toEqual([]);
  });
}

test('signing out clears every tab, the cookie and the key, even with an expired token', async ({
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

test('a write that the browser repeats after a dropped connection is a lost answer, and signs nobody out', async ({
  page,
  clinic,
}) => {
  await signIn(page, await clinic.person(memberRole, { language: 'en' }), '/profile');
  await page.route('**/api/users/*', async (route) => {
    if (route.request().method() === 'PATCH') await route.fetch();
    await route.continue();
  });
  await button(page, 'Edit').click();
  await fillAndSubmit(page, { phone: '500 000 002' });
  await expect(dialog(page)).toContainText('There is no connection');
  await page.reload();
  await expect(page.getByText('500 000 002')).toBeVisible();
});

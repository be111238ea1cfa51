import { expect, type Page } from '@playwright/test';
import { ok } from '../../support/client.ts';
import { setUpTotp } from '../../support/factors.ts';
import { identityProvider } from '../../support/identity-provider.ts';
import { deskRole } from '../../support/roles.ts';
import { test as base } from '../support/fixtures.ts';
import { button, enterCredentials, field, fillAndSubmit, heading, menu, signOut } from '../support/steps.ts';

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async provider({}, use) {
    const provider = await identityProvider();
    await use(provider);
    await provider.close();
  },
  settings: ({ provider }, use) => use(provider.settings),
});

const workAccount = 'Staff: use your work account';

async function answerProvider(page: Page, subject: string) {
  await field(page, 'subject').fill(subject);
  await button(page, 'Continue').click();
}

test('staff link a work account, sign in with it and their code, with one cookie, and the provider signs them out', async ({
  page,
  context,
  clinic,
  provider,
}) => {
  const person = await clinic.person([deskRole, 'admin']);
  await page.goto('/');
  await button(page, workAccount).click();
  await answerProvider(page, 'employee-1');
  await expect(page.getByRole('alert')).toContainText('not linked');

  await page.goto('/sign-in-settings');
  await enterCredentials(page, person);
  await button(page, 'Administrator').click();
  await button(page, 'Link my work account').click();
  await answerProvider(page, '');
  await expect(page.getByText('was not completed')).toBeVisible();
  await button(page, 'Link my work account').click();
  await answerProvider(page, 'employee-1');
  await expect(page.getByText('Linked since')).toBeVisible();
  await expect(page).toHaveURL('/sign-in-settings');
  await signOut(page);

  const { code } = await setUpTotp(clinic, await clinic.visitor().signIn(person, { role: 'admin' }));
  await page.goto('/firewall');
  await button(page, workAccount).click();
  // The provider still knows this browser, and asks all the same.
  await answerProvider(page, 'employee-1');
  await button(page, 'Administrator').click();
  await fillAndSubmit(page, { code: code() });
  await expect(heading(page)).toHaveText('Firewall');
  await expect(menu(page)).toBeVisible();
  expect((await context.cookies(clinic.url)).map(({ name }) => name)).toEqual(['__Host-session']);
  expect((await page.request.get('/api/session')).status()).toBe(401);
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);

  ok(await provider.logOut(clinic, { sub: 'employee-1', sid: provider.sessionIds.at(-1) }));
  await menu(page).getByRole('link', { name: 'Accounts' }).click();
  await expect(heading(page)).toHaveText('Your session has ended');
});

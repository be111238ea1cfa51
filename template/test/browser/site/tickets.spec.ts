import { expect } from '@playwright/test';
import { test } from '../support/fixtures.ts';
import { button, fillAndSubmit, goTo, signIn } from '../support/steps.ts';

test('a member opens a ticket, the staff close it, and the member sees who did', async ({
  page,
  site,
  anotherBrowser,
}) => {
  await signIn(page, await site.person('member'));
  await button(page, 'New ticket').click();
  await fillAndSubmit(page, { text: 'An invented question' });
  await expect(page.getByRole('listitem')).toContainText('An invented question');

  const desk = await anotherBrowser({ locale: 'pl-PL' });
  await signIn(desk, await site.person('staff'));
  await button(desk, 'Oznacz jako załatwione').click();
  await expect(desk.getByRole('listitem')).toContainText('Załatwione');

  await goTo(page, 'Privacy');
  await expect(page.getByText('Closed your ticket')).toBeVisible();
});

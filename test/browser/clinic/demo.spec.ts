import { expect } from '@playwright/test';
import { prepareDemo } from '../../../src/server/clinic/demo/prepare.ts';
import { test } from '../support/fixtures.ts';
import { button, goTo, link, signIn } from '../support/steps.ts';

test('the demo’s patient has a video visit to join and a child with a note', async ({ page, clinic }) => {
  const [patient] = await prepareDemo(clinic.services);
  await clinic.runJobs('send mail');
  expect(clinic.logs.filter(({ level }) => level === 'error')).toEqual([]);

  await signIn(page, patient);
  await link(page, 'Open the video visit').click();
  await expect(button(page, /^Join/)).toBeVisible();
  await goTo(page, 'Visits');
  await page.getByLabel('Whose visits and record').selectOption('Zuzanna Testowa');
  await page.getByRole('listitem').filter({ hasText: 'Note' }).getByRole('link').click();
  await expect(page.getByText(/Bilans.*Dane zmyślone/s)).toBeVisible();
});

import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { visitAt } from '../support/clinic/records.ts';
import { test } from '../support/fixtures.ts';
import { at, callAs } from '../support/records.ts';
import { button, dialog, signIn } from '../support/steps.ts';

test('the audit trail ties no patient to a doctor until asked, and exports what is filtered', async ({
  page,
  clinic,
}) => {
  const [doctor, patient] = [await clinic.person('doctor'), await clinic.person('patient', { lastName: 'Próbny' })];
  const visit = await visitAt(clinic, patient, doctor, '2027-03-08 09:00');
  clinic.setTime(at('2027-03-08 09:05'));
  await callAs(clinic, doctor, 'PUT', `/visits/${visit.id}/note`, { text: 'Bez zmian.', baseVersion: 0 });
  await signIn(page, await clinic.person('admin'), '/audit');

  await page.getByLabel('Action').selectOption('Note written');
  const rows = page.locator('tbody tr');
  await expect(rows).toHaveCount(1);
  await expect(rows).toContainText(doctor.lastName);
  await expect(rows).not.toContainText('Próbny');
  await button(page, 'Show (logged)').click();
  await dialog(page).getByRole('button', { name: 'Show (logged)' }).click();
  await expect(rows).toContainText('Próbny');

  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export as CSV').click()]);
  const lines = (await readFile(await download.path(), 'utf8')).trim().split('\n');
  expect(lines.slice(1)).toEqual([expect.stringContaining('note.written')]);
});

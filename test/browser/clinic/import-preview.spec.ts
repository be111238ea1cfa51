import { expect, type Page } from '@playwright/test';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import { button, dialog, field, goTo, openTab, signIn } from '../support/steps.ts';

// Invented people.
const choose = (page: Page, ...lines: string[]) =>
  page
    .locator('[type=file]')
    .setInputFiles({ name: 'pacjenci.csv', mimeType: 'text/csv', buffer: Buffer.from(lines.join('\n')) });

test.use({ locale: 'pl-PL' });

test('a preview that is out of date is shown anew, and nothing is saved', async ({ page, clinic }) => {
  const known = { firstName: 'Żaneta', lastName: 'Łęcka', pesel: '90030199823', email: 'zly@example.com' };
  const [{ id }, staff] = [await clinic.person('patient', known), await clinic.person('staff')];
  await signIn(page, staff, '/import');
  await choose(
    page,
    'Imię;Nazwisko;PESEL;Telefon;E-mail',
    'Żaneta;Łęcka;90030199823;500 100 20;zly@example.com',
    'Jan;Nowy',
  );
  await expect(page.getByText('Zaznacz wyżej „Uzupełnij…”, aby dopisać: Telefon')).toBeVisible();
  await page.getByLabel('Uzupełnij brakujący').check();
  await expect(page.getByText('polski numer ma dziewięć cyfr')).toBeVisible();
  await callAs(clinic, staff, 'PATCH', `/users/${id}`, { email: null });
  await button(page, 'Importuj 1 pacjenta i uzupełnij dane 1 pacjenta').click();

  await expect(page.getByRole('alert')).toContainText('Sprawdź nowy podgląd');
  await expect(page.getByText('Uzupełnimy puste pola: E-mail, Telefon')).toBeVisible();
  expect(await callAs(clinic, staff, 'GET', `/users/${id}`)).not.toHaveProperty('email');
});

test('a list sent again, surname first, need not double anybody, and its choices are guarded', async ({
  page,
  clinic,
}) => {
  await clinic.person('patient', { firstName: 'Ewa', lastName: 'Sama' });
  await signIn(page, await clinic.person('staff'), '/import');
  async function staysWhenAsked() {
    await goTo(page, 'Pacjenci');
    await button(page, 'Wróć do edycji').click();
    await expect(dialog(page)).toBeHidden();
  }
  await choose(page, 'Kto;Kontakt', 'Sama Ewa;500000001', 'Testowy Bogdan;500000002');
  await page.getByLabel('Kto', { exact: true }).selectOption('Nazwisko i imię');
  await page.getByLabel('Kontakt').selectOption('Telefon');
  await staysWhenAsked();
  await button(page, 'Pokaż podgląd').click();

  await expect(page.getByRole('alert')).toContainText('1 pacjent może zostać dodany drugi raz');
  await staysWhenAsked();
  await page.getByLabel('Uzupełnij brakujący').check();
  await button(page, 'Importuj 1 pacjenta').click();
  await expect(page.getByText('Zaimportowano 1 pacjenta')).toBeVisible();
  const added = clinic.db.selectFrom('users').select('firstName').where('lastName', '=', 'Testowy');
  expect(await added.execute()).toEqual([{ firstName: 'Bogdan' }]);
  await goTo(page, 'Pacjenci');
  await expect(page).toHaveURL(/desk/);
});

test('leaving rows out keeps the place and the focus, and disturbs no other tab', async ({ page, clinic }) => {
  await signIn(page, await clinic.person('staff'), '/import');
  const otherTab = await openTab(page);
  await otherTab.evaluate(() => {
    const heard: unknown[] = [];
    Object.assign(window, { heard, channel: new BroadcastChannel('changes') });
    window.channel.onmessage = ({ data }) => heard.push(data);
  });
  await page.bringToFront();
  await choose(page, 'Imię;Nazwisko;Telefon', ...Array(30).fill('Jan;Błędny;12'), 'Sporządziła;Anna');

  await button(page, 'Pomiń wiersz 20').click();
  await expect(button(page, 'Przywróć wiersz 20')).toBeAttached();
  await expect(button(page, 'Pomiń wiersz 21')).toBeFocused();
  await expect(button(page, 'Pomiń wiersz 21')).toBeInViewport();

  for (const [row, outcome] of [
    ['99', page.getByText('W wierszu 99 nie ma pacjenta')],
    ['32', button(page, 'Przywróć wiersz 32')],
  ] as const) {
    await field(page, 'row').fill(row);
    await page.keyboard.press('Enter');
    await expect(outcome).toBeVisible();
  }
  expect(await otherTab.evaluate('heard')).toEqual([]);
});

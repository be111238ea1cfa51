import { expect } from '@playwright/test';
import { test } from '../support/fixtures.ts';
import { button, dialog, field, segments, signIn, submit } from '../support/steps.ts';

test('dates and times are taken as they are typed, or refused with the reason', async ({ page, clinic }) => {
  await clinic.person('doctor');
  await signIn(page, await clinic.person('staff', { language: 'pl' }), '/doctors');
  await button(page, 'Dodaj termin').click();
  async function type(name, keys) {
    await segments(page, name).first().focus();
    await page.keyboard.type(keys);
    await dialog(page).focus();
  }

  for (const [name, keys, value] of [
    ['day', '5.1.2027', '2027-01-05'],
    ['day', '1/1/2028', '2028-01-01'],
    ['day', '2-11-2027', '2027-11-02'],
    ['day', '3 1 2027', '2027-01-03'],
    ['day', '29.02.2028', '2028-02-29'],
    ['start', '1:30', '01:30'],
    ['start', '2.15', '02:15'],
    ['start', '9:05', '09:05'],
    ['start', '1345', '13:45'],
  ]) {
    await type(name, keys);
    await expect(field(page, name), keys).toHaveValue(value);
  }

  for (const [name, keys, message] of [
    ['start', '25:00', 'od 00:00 do 23:59'],
    ['start', '10:75', 'od 00:00 do 23:59'],
    ['day', '35.01.2027', 'istniejącą datę'],
    ['day', '01.13.2027', 'istniejącą datę'],
    ['day', '5.1.27', 'cztery cyfry roku'],
    ['day', '31022027', 'istniejącą datę'],
  ]) {
    await type(name, keys);
    await expect(field(page, name), keys).toHaveValue('');
    await expect(dialog(page), keys).toContainText(message);
  }
  await submit(page);
  await expect(segments(page, 'day')).toHaveText(['31', '02', '2027']);
  await expect(segments(page, 'day').first()).toBeFocused();
  await expect(dialog(page)).toContainText('istniejącą datę');
});

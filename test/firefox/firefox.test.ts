import { afterAll, expect, onTestFinished, test } from 'vitest';
import { minute } from '../../src/server/platform/clock.ts';
import { slotAt, visitAt } from '../browser/support/clinic/records.ts';
import { at } from '../browser/support/records.ts';
import { ok } from '../support/client.ts';
import { ownClinic } from '../support/vitest.ts';
import { launchFirefox } from './firefox.ts';

const firefox = await launchFirefox();
afterAll(() => firefox.close());

const roles = { button: 'button', link: 'a[@href]', option: '*[@role="option"]', heading: 'h1', main: 'main' };

const find = (page, role, words) => page.locator(`xpath///${roles[role]}[contains(., "${words}")]`);

async function signIn(clinic, { login, password }, path) {
  const context = await firefox.createBrowserContext();
  const [page, uncaught] = [await context.newPage(), []];
  page.setDefaultTimeout(30_000);
  page.on('pageerror', (error) => uncaught.push(error));
  onTestFinished(async () => {
    await context.close();
    expect(uncaught).toEqual([]);
  });
  await page.goto(clinic.url + path);
  await (await page.waitForSelector('[name=login]')).type(login);
  await page.type('[name=password]', password);
  await page.keyboard.press('Enter');
  await page.waitForSelector('nav');
  return page;
}

test('a patient signs in, outlives their token, reloads and books', async () => {
  const clinic = await ownClinic({}, { at: at('2027-03-08 08:00') });
  const slot = await slotAt(clinic, await clinic.person('doctor', { specialty: 'Cardiology' }), '2027-03-09 10:30');
  const patient = await clinic.person('patient');
  const session = () => clinic.db.selectFrom('sessions').selectAll().executeTakeFirstOrThrow();
  const page = await signIn(clinic, patient, '/');
  await find(page, 'link', 'Cardiology').wait();
  const before = await session();

  // An expired token is renewed only by the key that Firefox has kept through the reload.
  clinic.advance(6 * minute);
  await page.reload();
  await find(page, 'link', 'Cardiology').click();
  await find(page, 'option', '10:30').click();
  await find(page, 'button', 'Confirm').click();
  await find(page, 'heading', 'Your visit is booked').wait();

  const after = await session();
  expect(after).toMatchObject({ id: before.id, browser: expect.stringContaining('Firefox') });
  expect(after.tokenId).not.toBe(before.tokenId);
  const visits = await (await clinic.visitor().signIn(patient)).all(`/users/${patient.id}/calendar`);
  expect(visits.map(({ start }) => Date.parse(start))).toEqual([slot.startsAt]);
});

test('a doctor writes a note, which the patient can read', async () => {
  const clinic = await ownClinic({}, { at: at('2027-03-08 09:05') });
  const [doctor, patient] = [await clinic.person('doctor'), await clinic.as('patient')];
  const visit = await visitAt(clinic, patient, doctor, '2027-03-08 09:00');
  const text = 'Wymyślony kaszel, bez gorączki.';
  const page = await signIn(clinic, doctor, `/consultations/${visit.id}`);

  await (await page.waitForSelector('textarea')).type(text);
  await find(page, 'main', 'Draft saved').wait();
  await find(page, 'button', 'Save note').click();
  await find(page, 'button', 'Correct').wait();

  expect(ok(await patient.get(`/visits/${visit.id}/note`))).toMatchObject({ text, version: 1 });
});

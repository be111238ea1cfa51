import { expect, type Page } from '@playwright/test';
import { minute, second } from '../../../src/server/platform/clock.ts';
import { slotAt, visitAt } from '../support/clinic/records.ts';
import { bookAt } from '../support/clinic/steps.ts';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import { field, goTo, heading, openTab, settled, signIn } from '../support/steps.ts';

const token = async (page: Page) => (await page.context().cookies())[0]?.value;

test('a write that is on its way while the token is replaced happens once, with no error', async ({ page, clinic }) => {
  clinic.services.config.CLINIC_TOKEN_TTL_SECONDS = 3;
  const doctor = await clinic.person('doctor');
  const patient = await clinic.person('patient');
  await slotAt(clinic, doctor, '2027-03-09 09:00');
  await signIn(page, patient, `/book?doctor=${doctor.id}`);
  const tab = await openTab(page, '/');
  const answers: string[] = [];

  await page.route(
    '**/api/visits',
    async (route) => {
      const oldToken = await token(page);
      clinic.services.config.CLINIC_TOKEN_TTL_SECONDS = 300;
      clinic.advance(3 * second);
      await goTo(tab, 'Visits');
      await expect(heading(tab)).toHaveText('Your visits');
      await settled(tab);
      await expect(tab.getByRole('alert')).toHaveCount(0);
      const response = await route.fetch({
        headers: { ...route.request().headers(), cookie: `__Host-session=${oldToken}` },
      });
      answers.push((await response.json()).code);
      await route.fulfill({ response });
    },
    { times: 1 },
  );
  await bookAt(page, '09:00');

  await expect(heading(page)).toHaveText('Your visit is booked');
  // On a slow machine its proof has aged too.
  expect(answers).toEqual([expect.stringMatching(/^(token_replaced|proof_stale)$/)]);
  await goTo(page, 'Visits');
  await expect(page.getByRole('region', { name: 'Upcoming' }).getByRole('listitem')).toHaveCount(1);
});

test('polling does not keep a session alive', async ({ page, clinic, sleep }) => {
  await signIn(page, await clinic.person('doctor'));
  for (let round = 0; round < 2; round++) {
    const polled = page.waitForResponse((response) => response.url().endsWith('/pulse') && response.ok());
    await sleep(6 * minute);
    await polled;
  }
  await sleep(4 * minute);
  await expect(heading(page)).toHaveText('Your session has ended');
});

test('locking the screen first saves what has just been typed into a note', async ({ page, clinic }) => {
  const [doctor, patient] = [await clinic.person('doctor'), await clinic.person('patient')];
  const visit = await visitAt(clinic, patient, doctor, '2027-03-08 07:55');
  await signIn(page, doctor, `/consultations/${visit.id}`);
  await field(page, 'text').fill('Amoksycylina 500 mg.');
  const locked = page.waitForResponse('**/session/lock');
  await page.keyboard.press('F7');
  await locked;
  expect((await callAs(clinic, doctor, 'GET', `/visits/${visit.id}/note/draft`)).draft.text).toBe(
    'Amoksycylina 500 mg.',
  );
});

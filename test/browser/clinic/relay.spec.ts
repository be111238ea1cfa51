import { test as base, expect } from '@playwright/test';
import { startClinic } from '../../support/clinic.ts';
import { runCommand, spawnCommand } from '../../support/command.ts';
import { freePort } from '../../support/port.ts';
import { expectPictures, joinAs, traffic, videoVisit } from '../support/clinic/calls.ts';
import { startCoturn } from '../support/clinic/coturn.ts';
import { press } from '../support/clinic/day.ts';
import { signIn } from '../support/steps.ts';

// These run on the real clock, which coturn and a second process go by.
const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from the pattern
  async coturn({}, use) {
    const coturn = await startCoturn();
    await use(coturn);
    coturn.close();
  },
  async clinic({ coturn }, use) {
    const clinic = await startClinic({ CLINIC_TURN_URLS: coturn.urls.udp, CLINIC_TURN_SECRET: coturn.secret });
    await use(clinic);
    await clinic.close();
  },
});

test('frames are decoded on both sides through the relay, on two server processes, and again after a reload', async ({
  page,
  browser,
  clinic,
}) => {
  const { doctor, patient, visit } = await videoVisit(clinic);
  const port = await freePort();
  const other = spawnCommand(['start'], { ...clinic.settings, CLINIC_PORT: String(port) });
  const home = await browser.newPage();
  try {
    await other.printed(new RegExp(`:${port}`));
    await joinAs(home, patient, `https://localhost:${port}/visits/${visit.id}`);
    await joinAs(page, doctor, `${clinic.url}/consultations/${visit.id}`);
    await press(page, 'Let in');
    for (const reloaded of [undefined, home, page]) {
      await reloaded?.reload();
      await expectPictures(reloaded ?? page, page, home);
      for (const side of [page, home]) expect(await traffic(side)).toMatchObject({ own: ['relay'], theirs: ['relay'] });
    }
  } finally {
    await home.close();
    other.child.kill();
    await other.ended;
  }
});

test("the patient's test passes through the relay, and says so when it cannot", async ({ page, clinic }) => {
  const { patient, visit } = await videoVisit(clinic, 3 * 86_400_000);
  await signIn(page, patient, `${clinic.url}/visits/${visit.id}`);
  await press(page, 'Test camera and connection');
  await expect(page.getByText('The connection works.')).toBeVisible();
  await press(page, 'End the test');
  await clinic.restart({ CLINIC_TURN_SECRET: 'wrong' });
  await press(page, 'Test camera and connection');
  await expect(page.getByText('This network blocks the call')).toBeVisible();
});

test.describe(() => {
  test.use({ locale: 'pl-PL' });

  test('the checks page gives the cause in Polish', async ({ page, clinic, coturn }) => {
    await clinic.restart({ CLINIC_TURN_SECRET: 'wrong' });
    await signIn(page, await clinic.person('admin'), `${clinic.url}/settings?view=server`);
    await expect(page.getByText(`któryś zegar źle chodzi · ${coturn.urls.udp}`)).toBeVisible();
  });
});

test('`check` tries UDP, TCP and TLS, and finds a wrong secret, a bad certificate and a relay that is locked too little or too much', async ({
  clinic,
  coturn,
}) => {
  const check = async (settings) =>
    /^\w+ +relay .*/m.exec((await runCommand(['check'], { ...clinic.settings, ...settings })).stdout)[0];
  const CLINIC_TURN_URLS = Object.values(coturn.urls).join();
  expect(await check({ CLINIC_TURN_URLS, NODE_EXTRA_CA_CERTS: coturn.authority })).toMatch(/^ok/);
  expect(await check({ CLINIC_TURN_URLS })).toMatch(/^problem.*SELF_SIGNED.* at turns:/);
  expect(await check({ CLINIC_TURN_SECRET: 'wrong' })).toMatch(/^problem.*wrong secret/);

  const open = await startCoturn((configuration) => configuration.replace(/^denied-peer-ip.*/gm, ''));
  const found = await check({ CLINIC_TURN_URLS: open.urls.udp, CLINIC_TURN_SECRET: open.secret }).finally(open.close);
  expect(found).toMatch(/^problem.*other hosts/);

  const shut = await startCoturn((configuration) => configuration.replace(/^allowed-peer-ip.*/m, ''));
  const said = await check({ CLINIC_TURN_URLS: shut.urls.udp, CLINIC_TURN_SECRET: shut.secret }).finally(shut.close);
  expect(said).toMatch(/^problem.*allowed-peer-ip/);
});

import { expect } from '@playwright/test';
import { day, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { joinCall } from '../../support/clinic/calls.ts';
import { expectPictures, joinAs, traffic, videoVisit } from '../support/clinic/calls.ts';
import { press } from '../support/clinic/day.ts';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import { button, fillAndSubmit, goTo, heading, link, signIn, signOut } from '../support/steps.ts';

async function connected(page, clinic, anotherBrowser) {
  const people = await videoVisit(clinic);
  const home = await anotherBrowser({ viewport: { width: 360, height: 740 } });
  await withDevices(home);
  await joinAs(home, people.patient, `/visits/${people.visit.id}`);
  await joinAs(page, people.doctor, `/consultations/${people.visit.id}`);
  await press(page, 'Let in');
  await expectPictures(page, home);
  return { ...people, home };
}

/** Within the running app, as a link would. */
const open = (page, address: string) => page.evaluate((to) => history.pushState(history.state, '', to), address);

const liveTracks = (page) =>
  page.evaluate(() => window.tracks.filter(({ readyState }) => readyState === 'live').map(({ kind }) => kind));

/** Keeps the tracks that the page is given, and refuses a kind of device as a browser would. */
const withDevices = (page, refusals = {}) =>
  page.addInitScript((refusals) => {
    Object.assign(window, { tracks: [], refusals });
    const real = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (wanted) => {
      const refusal = Object.keys(wanted)
        .map((kind) => window.refusals[kind])
        .find(Boolean);
      if (refusal) throw new DOMException('', refusal);
      const stream = await real(wanted);
      window.tracks.push(...stream.getTracks());
      return stream;
    };
  }, refusals);

/** Reloads, and returns once the server has seated the new page, which is never told. */
async function reloadUnanswered(page) {
  await page.addInitScript(() => {
    if (sessionStorage.unanswered) return;
    const real = fetch;
    window.fetch = async (address, options) => {
      const response = await real(address, options);
      if (response.status !== 201 || !response.url.endsWith('/call')) return response;
      sessionStorage.unanswered = true;
      return new Promise(() => {});
    };
  });
  await page.reload();
  await expect.poll(() => page.evaluate(() => sessionStorage.unanswered)).toBe('true');
}

test('a call outlasts other screens, reloads on either side, an expired token, a lost network and a restart', async ({
  page,
  clinic,
  anotherBrowser,
  faults,
}) => {
  const { home } = await connected(page, clinic, anotherBrowser);
  await goTo(page, 'History');
  await expect(page.getByRole('region', { name: 'The call' })).toBeVisible();
  await expectPictures(page, home);
  expect(await page.evaluate(() => window.connections.length)).toBe(1);
  await link(page, 'Back to the visit').click();

  await press(home, 'Mute');
  await reloadUnanswered(home);
  for (const side of [home, page]) {
    await side.reload();
    await expectPictures(side, page, home);
  }
  await expect(page.getByRole('status').filter({ hasText: 'Connected' })).toContainText('muted');

  clinic.advance(6 * minute);
  await home.context().setOffline(true);
  await clinic.restart();
  // Cutting the page off leaves its picture flowing, so that is cut too.
  await home.evaluate(() => window.connections.at(-1).close());
  await expect(page.getByLabel(/^Picture of/)).toHaveCount(0);
  await home.context().setOffline(false);
  await expectPictures(page, home);
  faults.splice(0, faults.length, ...faults.filter((fault) => !/ERR_(CONNECTION|EMPTY)|503/.test(fault)));
});

test('the camera stops and switches, and signing out ends the call on both sides', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  await withDevices(page);
  const { home } = await connected(page, clinic, anotherBrowser);
  await press(page, 'Stop the camera');
  await expect(home.getByText('camera off')).toBeVisible();
  expect(await liveTracks(page)).toEqual(['audio']);
  await press(page, 'Start the camera');
  await expectPictures(home);
  await press(page, 'Switch camera');
  await expect
    .poll(() =>
      page.evaluate(() => new Set(window.tracks.filter(({ kind }) => kind === 'video').map(({ label }) => label)).size),
    )
    .toBe(2);
  // Chromium's second invented camera measures depth, which a call cannot carry.
  await press(page, 'Switch camera');
  await expectPictures(home);

  await signOut(page);
  await expect.poll(() => liveTracks(page)).toEqual([]);
  await expect.poll(async () => (await traffic(home)).frames).toBe(0);
  await expect(home.getByText('has lost the connection')).toBeVisible();
});

test('a locked screen turns the devices off, and neither it nor a lost microphone changes what was chosen', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  await withDevices(page);
  const { home, doctor } = await connected(page, clinic, anotherBrowser);
  await press(page, 'Mute');
  await page.keyboard.press('F7');
  await expect.poll(() => liveTracks(page)).toEqual([]);
  await expect(home.getByText('has lost the connection')).toBeVisible();
  await fillAndSubmit(page, { password: doctor.password });
  await expectPictures(home);
  await expect(home.getByRole('status').filter({ hasText: 'Connected' })).toContainText('muted');

  await goTo(page, 'History');
  await page.evaluate(() => {
    const microphone = window.tracks.findLast(({ kind }) => kind === 'audio');
    microphone.stop();
    microphone.dispatchEvent(new Event('ended'));
  });
  for (const name of ['Stop the camera', 'Start the camera', 'Stop the camera', 'Try again']) await press(page, name);
  await expect.poll(() => liveTracks(page)).toEqual(['audio']);
});

test("a call shows no picture beside another patient's record, and tells the patient when the doctor has gone", async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const { home, doctor, patient, visit } = await connected(page, clinic, anotherBrowser);
  const other = await clinic.person('patient');
  const next = await clinic.visit(other, doctor, { startsIn: 60 * minute });
  const dock = page.getByRole('region', { name: 'The call' });
  for (const address of [`/consultations/${next.id}`, `/patients/${other.id}`]) {
    await open(page, `/patients/${patient.id}`);
    await expect(dock.getByLabel(/^Picture of/)).toBeVisible();
    await open(page, address);
    await expect(dock).toContainText('still on another patient’s call');
    await expect(page.locator('video')).toHaveCount(0);
  }

  await link(page, 'Back to the visit').click();
  await expect(dock).toHaveCount(0);
  await press(page, 'Leave');
  await expect(home.getByText('The doctor has left')).toBeVisible();
  await press(page, 'Join the visit');
  await press(page, 'Let in');
  await expectPictures(home);
  clinic.advance(6 * minute);
  await callAs(clinic, doctor, 'PUT', `/visits/${visit.id}/note`, { text: 'A cough.', baseVersion: 0 });
  await press(page, 'Leave');
  await expect(home.getByText('The doctor has finished the visit')).toBeVisible();
  expect(await liveTracks(home)).toEqual([]);
});

test('a call keeps the focus and its badge true, and a closed tab turns the patient’s camera off', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const { doctor, patient, visit } = await videoVisit(clinic);
  const home = await anotherBrowser();
  await home.clock.install();
  await withDevices(home);
  await joinAs(home, patient, `/visits/${visit.id}`);
  await expect(home.locator('.call-card')).toBeFocused();
  await joinAs(page, doctor, `/consultations/${visit.id}`);
  await press(page, 'Let in');
  await expect(page.getByRole('status').filter({ hasText: 'Connected' })).toBeFocused();
  await expect(page.locator('.page-header')).toContainText('On the call');
  await press(page, 'Leave');
  await expect(page.locator('.call-card')).toBeFocused();
  await expect(page.locator('.page-header')).toContainText('Waiting');
  await press(page, 'Join the visit');
  await press(page, 'Let in');
  await expectPictures(home);

  await page.close();
  clinic.advance(minute);
  await expect(home.getByText('has lost the connection')).toBeVisible();
  expect(await liveTracks(home)).toContain('video');
  await home.clock.fastForward(minute / 2);
  await expect(home.getByText('your camera has been turned off')).toBeVisible();
  expect(await liveTracks(home)).toEqual(['audio']);
  await press(home, 'Start the camera');
  await expect(home.getByText('your camera has been turned off')).toHaveCount(0);

  await goTo(home, 'Visits');
  await press(home, 'Leave');
  await expect(heading(home)).toBeFocused();
});

test('reception cannot undo an arrival during the call, which a closed tab ends', async ({
  page,
  clinic,
  anotherBrowser,
}) => {
  const { home } = await connected(page, clinic, anotherBrowser);
  const desk = await anotherBrowser();
  await signIn(desk, await clinic.person('staff'));
  await expect(desk.getByText('On the call')).toBeVisible();
  await expect(button(desk, 'Undo arrival')).toHaveCount(0);
  await home.close();
  clinic.advance(minute);
  await expect(page.locator('.page-header')).toContainText('Waiting');
  await desk.reload();
  await expect(button(desk, 'Undo arrival')).toBeVisible();
});

test('a tab that is closed on a finished visit ends the patient’s call', async ({ page, clinic, anotherBrowser }) => {
  const { home, doctor, visit } = await connected(page, clinic, anotherBrowser);
  await callAs(clinic, doctor, 'PUT', `/visits/${visit.id}/note`, { text: 'A cough.', baseVersion: 0 });
  await page.close();
  clinic.advance(minute);
  await expect(home.getByText('The doctor has finished the visit')).toBeVisible({ timeout: 45_000 });
  expect(await liveTracks(home)).toEqual([]);
});

test('the home screen leads into a video visit whose time is over, and still shows the next one', async ({
  page,
  clinic,
}) => {
  const { patient, doctor } = await videoVisit(clinic, -40 * minute);
  await clinic.visit(patient, doctor, { startsIn: day });
  await signIn(page, patient);
  await expect(page.getByRole('region', { name: 'Your next visit' })).toContainText('9 March');
  const overdue = page.getByRole('region', { name: 'Today’s video visit can still be joined' });
  await overdue.getByRole('link', { name: 'Open the video visit' }).click();
  await button(page, 'Join the visit').click();
  await expect(button(page, 'Leave')).toBeVisible();
});

test('a patient is told when the late doctor will not come, and when the visit is over', async ({ page, clinic }) => {
  const { patient, doctor, visit } = await videoVisit(clinic, -40 * minute);
  await joinAs(page, patient, `/visits/${visit.id}`);
  await expect(page.getByText('The doctor is running late')).toBeVisible();
  await callAs(clinic, doctor, 'POST', `/doctors/${doctor.id}/leave`, { from: '2027-03-08', to: '2027-03-08' });
  await expect(page.getByText('the doctor cannot take this visit')).toBeVisible();

  await button(page, 'Leave').click();
  await callAs(clinic, doctor, 'POST', `/visits/${visit.id}/finish`);
  await page.reload();
  await expect(page.getByText('This video visit is over')).toBeVisible();
});

test("a mother's camera is on only where she sees it", async ({ page, clinic }) => {
  const { patient: mother, visit: own } = await videoVisit(clinic);
  const child = await clinic.person('patient', { birthDate: '2020-05-05' });
  await callAs(clinic, await clinic.person('staff'), 'POST', `/users/${child.id}/guardians`, { guardianId: mother.id });
  const visit = await clinic.visit(child, await clinic.person('doctor'), { startsIn: 5 * minute });
  await clinic.setMode(visit, 'video');
  await withDevices(page);
  await signIn(page, mother, `/visits/${visit.id}`);
  await press(page, 'Stop the camera');
  for (const hidden of [true, false]) {
    await page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, hidden);
    await expect.poll(() => liveTracks(page)).toEqual(hidden ? [] : ['audio']);
  }

  // She goes to another screen before a slow network has answered.
  await page.route(
    (url) => url.pathname.endsWith('/call'),
    async (route) => {
      if (route.request().method() === 'POST') await expect.poll(() => liveTracks(page)).toEqual([]);
      await route.continue();
    },
  );
  await press(page, 'Join with sound only');
  const givenUp = page.waitForResponse((response) => response.request().method() === 'DELETE');
  await goTo(page, 'Visits');
  await givenUp;
  await page.unrouteAll();
  await expect(button(page, 'Leave')).toHaveCount(0);

  await page.goBack();
  await press(page, /^Join (the|with)/);
  await button(page, 'Leave').waitFor();

  await press(page, 'Stop the camera');
  await open(page, `/visits/${own.id}`);
  await expect(page.getByText('Joining leaves the call')).toBeVisible();
  // Another call starts with the camera on, so its button must not promise sound only.
  await expect(button(page, 'Join the visit')).toBeVisible();
  await press(page, 'Leave');
  await button(page, 'Test camera and connection').waitFor();
  // Long enough for a camera to start, if it were going to.
  await page.waitForTimeout(1000);
  expect(await liveTracks(page)).toEqual([]);
});

test('a guardian is told that the patient is on the call before taking their place', async ({ page, clinic }) => {
  const { patient, visit } = await videoVisit(clinic);
  const guardian = await clinic.person('patient');
  const home = await clinic.visitor().signIn(patient);
  ok(await home.post(`/users/${patient.id}/guardians`, { guardianId: guardian.id }));
  await signIn(page, guardian, `/visits/${visit.id}`);
  // The patient gets in between the guardian's press and its request.
  let first;
  await page.route('**/call', async (route) => {
    if (route.request().method() === 'POST') first ??= await joinCall(visit, home);
    await route.continue();
  });
  await press(page, 'Join the visit');
  await expect(page.getByText('room for only one of you')).toBeVisible();
  await press(page, 'Join in their place');
  await expect(page.getByText('You are in the waiting room')).toBeVisible();
  expect(await first.poll()).toBe('409 seat_lost');
});

test('a patient tests days ahead, and gets advice for a refusal and for a missing camera', async ({ page, clinic }) => {
  const { patient, visit } = await videoVisit(clinic, 3 * day);
  await withDevices(page, { audio: 'NotAllowedError', video: 'NotFoundError' });
  await signIn(page, patient, `/visits/${visit.id}`);
  await expect(page.getByText('This clinic has no relay')).toBeVisible();
  await expect(button(page, /^Join/)).toHaveCount(0);
  await press(page, 'Test camera and connection');
  await expect(page.getByText(/may not use your microphone.*can ring you/)).toBeVisible();
  await page.evaluate(() => delete window.refusals.audio);
  await press(page, 'Try again');
  await expect(page.getByText('can go ahead with sound only')).toBeVisible();
  await expect
    .poll(() => page.getByRole('meter').evaluate(({ value }) => value), { intervals: [50] })
    .toBeGreaterThan(0.05);
  await page.evaluate(() => delete window.refusals.video);
  await press(page, 'Try again');
  await expect(page.getByLabel('Your picture')).toHaveJSProperty('readyState', 4);
  await goTo(page, 'Visits');
  await expect.poll(() => liveTracks(page)).toEqual([]);
});

test("a phone visit has the number and the attempts, and loads none of the call's code", async ({ page, clinic }) => {
  const { doctor, visit } = await videoVisit(clinic, 0);
  await clinic.setMode(visit, 'phone');
  const scripts = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  for (const _ of [1, 2]) {
    await callAs(clinic, doctor, 'POST', `/visits/${visit.id}/contact-attempts`, { outcome: 'no_answer' });
    clinic.advance(5 * minute);
  }
  await signIn(page, doctor, `/consultations/${visit.id}`);
  await expect(link(page, '600100200')).toHaveAttribute('href', 'tel:600100200');
  await expect(page.getByText('try three times')).toBeVisible();
  await press(page, 'No answer');
  await expect(page.getByText('You can mark a no-show')).toBeVisible();
  expect((await Promise.all(scripts)).join()).not.toContain('RTCPeerConnection');
});

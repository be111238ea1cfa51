import { expect, type Page } from '@playwright/test';
import { minute } from '../../../../src/server/platform/clock.ts';
import { button, signIn } from '../steps.ts';

export async function videoVisit(clinic, startsIn = 5 * minute) {
  const [doctor, patient] = [await clinic.person('doctor'), await clinic.person('patient', { phone: '600100200' })];
  const visit = await clinic.visit(patient, doctor, { startsIn });
  await clinic.setMode(visit, 'video');
  return { doctor, patient, visit };
}

/** Keeps the page's connections where a test can ask them. */
export const watchConnections = (page: Page) =>
  page.addInitScript(() => {
    window.connections = [];
    window.RTCPeerConnection = class extends RTCPeerConnection {
      constructor(configuration) {
        super(configuration);
        window.connections.push(this);
      }
    };
  });

/** What the browser itself says of the connection that is up. */
export const traffic = (page: Page) =>
  page.evaluate(async () => {
    const connection = window.connections.findLast(({ signalingState }) => signalingState !== 'closed');
    const reports = connection ? [...(await connection.getStats()).values()] : [];
    const received = (kind) => reports.find((it) => it.type === 'inbound-rtp' && it.kind === kind);
    const kinds = (type) => [...new Set(reports.filter((it) => it.type === type).map((it) => it.candidateType))];
    return {
      frames: received('video')?.framesDecoded ?? 0,
      sound: received('audio')?.packetsReceived ?? 0,
      own: kinds('local-candidate'),
      theirs: kinds('remote-candidate'),
    };
  });

/** Frames go on being decoded, and the page shows them. */
export async function expectPictures(...pages: Page[]) {
  for (const page of pages) {
    await expect(page.getByLabel(/^Picture of/).filter({ visible: true })).toHaveJSProperty('readyState', 4, {
      timeout: 45_000,
    });
    let last;
    const advances = async () => {
      const [before, now] = [last, await traffic(page)];
      last = now;
      return before && now.frames > before.frames && now.sound > before.sound;
    };
    await expect.poll(advances, { timeout: 45_000, intervals: [500] }).toBe(true);
  }
}

export async function joinAs(page: Page, person, address: string) {
  await watchConnections(page);
  await signIn(page, person, address);
  await button(page, 'Join the visit').click();
  await button(page, 'Leave').waitFor();
}

import { type BrowserContext, type BrowserContextOptions, test as base, expect, type Page } from '@playwright/test';
import { startClinic } from '../../support/clinic.ts';
import { at } from './records.ts';

/** The browser logs each of these, and the page handles them: an API refusal, or a connection that a test cut. */
const isHandled = (text: string, url: string) =>
  text.endsWith('net::ERR_INTERNET_DISCONNECTED') ||
  (url.includes('/api/') && /status of 4\d\d|net::ERR_FAILED/.test(text));

async function watchForFaults(context: BrowserContext, clinic, faults: string[]) {
  context.on('weberror', (error) => faults.push(`Uncaught: ${error.error().stack}`));
  context.on('console', (message) => {
    if (message.type() === 'error' && !isHandled(message.text(), message.location().url)) faults.push(message.text());
  });
  context.on('request', (request) => {
    const { CLINIC_OIDC_ISSUER: provider } = clinic.settings;
    const to = new URL(request.url()).origin;
    if (to !== clinic.url && !(to === provider && request.isNavigationRequest()))
      faults.push(`Third-party request: ${request.url()}`);
  });
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      console.error(`CSP: ${event.violatedDirective} ${event.blockedURI}`),
    ),
  );
}

interface Fixtures {
  settings: Record<string, string>;
  /** A server of this test's own. Its clock starts on Monday 8 March 2027 at 08:00, still Sunday for the browser. */
  clinic: Awaited<ReturnType<typeof startClinic>>;
  /** Console errors, CSP violations and third-party requests. Any of them fails the test. */
  faults: string[];
  anotherBrowser(options?: BrowserContextOptions): Promise<Page>;
  /** Time passes for the server and the browser while the page's timers stand still, as under a closed lid. */
  sleep(milliseconds: number): Promise<void>;
}

export const test = base.extend<Fixtures>({
  settings: [{}, { option: true }],

  async clinic({ settings }, use) {
    const clinic = await startClinic(settings, { at: at('2027-03-08 08:00') });
    await use(clinic);
    await clinic.close();
  },

  baseURL: ({ clinic }, use) => use(clinic.url),

  faults: [
    async ({ context, clinic }, use) => {
      const faults: string[] = [];
      await watchForFaults(context, clinic, faults);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],

  async anotherBrowser({ browser, clinic, faults }, use) {
    const contexts: BrowserContext[] = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      await watchForFaults(context, clinic, faults);
      return context.newPage();
    });
    for (const context of contexts) await context.close();
  },

  async sleep({ context, clinic }, use) {
    await context.clock.install();
    await use(async (milliseconds) => {
      clinic.advance(milliseconds);
      await context.clock.fastForward(milliseconds);
    });
  },
});

import { defineConfig } from '@playwright/test';
import { launchOptions } from './test/browser/support/chromium.ts';

export default defineConfig({
  testDir: 'test/browser',
  globalSetup: './test/browser/support/build.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    launchOptions: await launchOptions(),
    ignoreHTTPSErrors: true,
    locale: 'en-GB',
    // Far from the clinic's zone, so that a time or a day shown in the wrong one fails a test.
    timezoneId: 'America/Los_Angeles',
    actionTimeout: 15_000,
    contextOptions: { reducedMotion: 'reduce' },
    screenshot: 'only-on-failure',
  },
});

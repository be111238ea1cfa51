import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import puppeteer from 'puppeteer-core';

const installed = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['firefox-esr', 'firefox'].map((command) => join(folder, command)))
  .find(existsSync);

/** Playwright drives only its own build of Firefox. Puppeteer drives the one that people have. */
export function launchFirefox() {
  if (!installed) throw new Error('Install Firefox, so that firefox-esr or firefox is on PATH');
  return puppeteer.launch({
    browser: 'firefox',
    executablePath: installed,
    acceptInsecureCerts: true,
    defaultViewport: { width: 1280, height: 900 },
    extraPrefsFirefox: { 'intl.accept_languages': 'en-GB' },
  });
}

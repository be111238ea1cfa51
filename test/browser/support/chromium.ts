import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const candidates = [
  process.env.CHROME_PATH,
  ...(process.env.PATH ?? '').split(delimiter).flatMap((folder) => commands.map((command) => join(folder, command))),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

// The address bar's pop-ups cost seconds in every new window. This list replaces Playwright's, hence the last four.
const unwantedFeatures = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  'PaintHolding',
  'MediaRouter',
  'OptimizationHints',
  'NetworkTimeServiceQuerying',
];

// A camera that draws a test picture, a microphone that beeps, and calls that may stay on this machine.
const inventedDevices = [
  '--use-fake-device-for-media-stream=device-count=2',
  '--use-fake-ui-for-media-stream',
  '--allow-loopback-in-peer-connection',
];

async function packagedChromium() {
  // Only when told that it is on Lambda does the package unpack the libraries and fonts that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  return (await import('@sparticuz/chromium')).default.executablePath();
}

/** An installed browser if there is one, or else the one that comes in an npm package for Linux. */
export async function launchOptions() {
  const installed = candidates.find((path) => path && existsSync(path));
  return {
    executablePath: installed ?? (await packagedChromium()),
    // Chromium offers no passkeys on a page whose certificate error was merely clicked through.
    args: [
      ...inventedDevices,
      '--ignore-certificate-errors',
      '--disable-gpu',
      `--disable-features=${unwantedFeatures.join()}`,
    ],
  };
}

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';

// Only source files in these places are copied, so that no data, key or token can end up in an app.
const copied = [
  ...['src', 'scripts', 'deploy', 'test/api', 'test/browser', 'test/support'],
  // A test runs the client in it.
  'docs/sessions.md',
  ...['package.json', 'package-lock.json', '.gitignore', 'LICENSE', 'biome.json'],
  ...['tsconfig.json', 'tsconfig.base.json', 'vite.config.ts', 'vitest.config.ts', 'playwright.config.ts'],
];

/** These are no text, so nothing in them is renamed. */
export const binaryFiles = ['src/web/kit/ui/inter-polish.woff2'];

const leftOut = [
  /\/(clinic|domain)\//,
  /^deploy\/coturn\//,
  /^test\/support\/scheduling\//,
  /\/003-clinic\.ts$/,
  // It opens a backup that a released clinic wrote.
  /\/envelope\.test\.ts$/,
  /^scripts\/(new-app|screenshots|docs\/check-evidence)/,
];

const isSource = (name: string) =>
  /\.(tsx?|js|css|html|svg|txt|md|conf|service|timer)$|^(tsconfig|long-passwords)\.json$/.test(name);

const filesUnder = (path: string): string[] =>
  statSync(path).isDirectory()
    ? readdirSync(path, { withFileTypes: true })
        .filter((entry) => entry.isDirectory() || (entry.isFile() && isSource(entry.name)))
        .flatMap(({ name }) => filesUnder(posix.join(path, name)))
    : [path];

/** The first release put the clinic's columns into the core's table, and a released migration is never edited. */
const withoutClinicColumns = (migration: string) =>
  migration.replace(/^ +(pesel|peselIndex|specialty|licenceNumber):.*\r?\n|, \['(peselIndex|specialty)'\]/gm, '');

/** For tests alone: anywhere else, such a word is a leak that has to show. An SMS sender's name keeps its length. */
const withNeutralSamples = (test: string) =>
  test.replaceAll('Przychodnia', 'Organizacja').replaceAll('wizyty.', 'portal.');

/** The app's files by path. "Your App" in template/ stands for its title. */
export function filesOfApp(name: string) {
  const title = name.replace(/(^|-)(.)/g, (_, hyphen, letter) => `${hyphen && ' '}${letter.toUpperCase()}`);
  const words: Record<string, string> = {
    'virtual-clinic': name,
    'your-app': name,
    'Virtual Clinic': title,
    'Your App': title,
    clinic: 'site',
    Clinic: 'Site',
    CLINIC: 'SITE',
  };
  const anyWord = new RegExp(Object.keys(words).join('|'), 'g');
  const renamed = (text: string) => text.replace(anyWord, (word) => words[word] ?? word);

  const core = copied.flatMap(filesUnder).filter((path) => !leftOut.some((pattern) => pattern.test(path)));
  const files = new Map([['.npmrc', 'omit-lockfile-registry-resolved=true\n']]);
  for (const path of [...core, ...filesUnder('template')]) {
    const source = readFileSync(path, 'utf8');
    const text = path.startsWith('test/') ? withNeutralSamples(source) : source;
    const place = renamed(path.replace(/^template\//, ''));
    files.set(place, renamed(path.endsWith('/002-security.ts') ? withoutClinicColumns(text) : text));
  }
  return files;
}

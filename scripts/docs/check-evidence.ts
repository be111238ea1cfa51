// Fails when docs/asvs.md cites a file, a heading or a test that does not exist, or miscounts its verdicts.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const assessment = readFileSync('docs/asvs.md', 'utf8');
const verdicts = ['Met', 'Operator', 'N/A', 'Not met'];

const anchorsIn = (markdown: string) =>
  (markdown.match(/(?<=^#+ ).+/gm) ?? []).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** In the title of a test that runs for several cases, a link puts words in place of each `%s`. */
const titlesIn = (source: string) =>
  [...source.matchAll(/(?:\btest|\))\(\s*(['"`])(.+?)\1,/g)].map(
    ([, , title = '']) => new RegExp(`^${title.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('%s', '[^%]+')}$`),
  );

/** The text of a link to a test file is the title of a test in it. */
function faultOfLink(text: string, target: string) {
  const [file = '', anchor] = target.split('#');
  const path = join('docs', file);
  if (!existsSync(path)) return `${path} does not exist`;
  const isTestFile = /\.(test|spec)\.ts$/.test(path);
  if (isTestFile && !titlesIn(readFileSync(path, 'utf8')).some((title) => title.test(text)))
    return `${path} has no test "${text}"`;
  if (anchor && !anchorsIn(readFileSync(path, 'utf8')).includes(anchor)) return `${path} has no heading #${anchor}`;
  return undefined;
}

const links = [...assessment.matchAll(/\[([^\]]+)\]\((?!https:)([^)]+)\)/g)];
const faults = links.flatMap(([, text = '', target = '']) => faultOfLink(text, target) ?? []);

const rows = [...assessment.matchAll(/^\| (\d+\.\d+\.\d+[\d., ]*) \|.*?\| \**(.+?)\** \|(.*)\|$/gm)].map(
  ([, ids = '', verdict = '', evidence = '']) => ({ ids, verdict, evidence }),
);
for (const { ids, verdict, evidence } of rows) {
  if (!verdicts.includes(verdict)) faults.push(`${ids} has the unknown verdict "${verdict}"`);
  if (verdict === 'Met' && !evidence.includes('](')) faults.push(`${ids} is met without evidence`);
}
for (const verdict of verdicts) {
  const count = rows.filter((row) => row.verdict === verdict).flatMap(({ ids }) => ids.split(',')).length;
  if (!assessment.includes(`| ${verdict} | ${count} |`)) faults.push(`the summary should count ${count} as ${verdict}`);
}

for (const fault of new Set(faults)) console.error(`docs/asvs.md: ${fault}.`);
if (faults.length) process.exitCode = 1;

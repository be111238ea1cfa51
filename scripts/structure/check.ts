// Fails if an import points the wrong way, the core speaks of the domain, or one feature's styles reach another's.
import { readdirSync, readFileSync } from 'node:fs';
import { domainWords } from './domain-words.ts';
import { structureFaults } from './faults.ts';
import { styleFaults } from './styles.ts';

const paths = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((path) => `src/${path.replaceAll('\\', '/')}`)
  .filter((path) => /(?<!\.test)\.(tsx?|js|css)$/.test(path));
// The core does say the app's name, whatever words that is made of.
const ownName = new RegExp(JSON.parse(readFileSync('package.json', 'utf8')).name.replaceAll('-', '[- ]'), 'gi');
const sources = Object.fromEntries(paths.map((path) => [path, readFileSync(path, 'utf8').replace(ownName, 'app')]));

for (const fault of [...structureFaults(sources, domainWords), ...styleFaults(sources)]) {
  console.error(`${fault}.`);
  process.exitCode = 1;
}

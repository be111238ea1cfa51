// Writes the pages that follow from the code. With --check it writes nothing, and fails if one is stale.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { features } from '../../src/server/app.ts';
import { openApiDocument } from '../../src/server/security/gate/openapi.ts';
import { accessPage } from './access.ts';
import { configurationPage } from './configuration.ts';

const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;

const pages = {
  'docs/openapi.json': `${JSON.stringify(openApiDocument(features), null, 2)}\n`,
  'docs/access.md': accessPage(features),
  'docs/configuration.md': configurationPage(),
};

for (const [path, content] of Object.entries(pages)) {
  if (!check) {
    writeFileSync(path, content);
  } else if (!existsSync(path) || readFileSync(path, 'utf8') !== content) {
    console.error(`${path} is stale; run "npm run docs" and commit the result.`);
    process.exitCode = 1;
  }
}

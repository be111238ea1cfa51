// The shipped server on an invented clinic. Unlike `demo`, a restart keeps the passwords, and so the sessions.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '../../src/server/cli/serve.ts';
import { prepareDemo } from '../../src/server/clinic/demo/prepare.ts';
import { domain } from '../../src/server/clinic/domain.ts';
import { loadConfig } from '../../src/server/platform/config/load.ts';
import { createPrivateFile } from '../../src/server/platform/private-file.ts';

// The rest of the environment may describe a real clinic. Other settings go in this folder's config.env.
const config = loadConfig(
  domain.settings,
  { CLINIC_DATA_DIR: 'demo-data/dev', CLINIC_PORT: process.env.CLINIC_PORT },
  { demo: true },
);
const logins = join(config.dataDir, 'logins.txt');

await serve(config, async (services) => {
  if (!existsSync(logins)) {
    const accounts = await prepareDemo(services);
    createPrivateFile(logins, accounts.map(({ login, password }) => `  ${login.padEnd(16)}${password}\n`).join(''));
  }
  return [readFileSync(logins, 'utf8')];
});

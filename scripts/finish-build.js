// Runs after tsc and Vite, and leaves dist/ fit to be packed.
import { chmodSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// tsc never removes the output of a source file that has gone.
for (const folder of ['contract', 'server']) {
  for (const name of readdirSync(join('dist', folder), { recursive: true, encoding: 'utf8' })) {
    const source = join('src', folder, name);
    if (existsSync(source) || existsSync(source.replace(/\.js$/, '.ts'))) continue;
    rmSync(join('dist', folder, name), { recursive: true, force: true });
  }
}

chmodSync('dist/server/cli/main.js', 0o755);
// ensure-built.js compares the sources with this file's time.
writeFileSync('dist/.built', '');

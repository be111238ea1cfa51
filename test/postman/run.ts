// Runs the Postman collection with newman against a new clinic, started as an operator would start it.

import { randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import newman from 'newman';
import { spawnCommand } from '../support/command.ts';
import { freePort } from '../support/port.ts';

const dataDir = mkdtempSync(join(tmpdir(), 'clinic-postman-'));
const adminPassword = randomUUID();
const port = String(await freePort());
const server = spawnCommand(['start'], {
  CLINIC_DATA_DIR: dataDir,
  CLINIC_PORT: port,
  CLINIC_ADMIN_PASSWORD: adminPassword,
});

const collection = JSON.parse(
  readFileSync(new URL('../../docs/virtual-clinic.postman_collection.json', import.meta.url), 'utf8'),
);
// Not an environment, whose values would hide those that the collection sets as it goes.
collection.variable = [
  { key: 'baseUrl', value: `https://localhost:${port}` },
  { key: 'adminPassword', value: adminPassword },
];

try {
  await server.printed(/is running at/);
  const { run } = await promisify(newman.run)({
    collection,
    sslExtraCaCerts: join(dataDir, 'self-signed.pem'),
    reporters: 'cli',
    bail: true,
  });
  process.exitCode = run.failures.length === 0 && run.stats.assertions.total > 0 ? 0 : 1;
} finally {
  server.child.kill();
  await server.ended;
  rmSync(dataDir, { recursive: true, force: true });
}

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openServices, schema } from '../../src/server/app.ts';
import { domain } from '../../src/server/clinic/domain.ts';
import { loadConfig } from '../../src/server/platform/config/load.ts';
import { createLog } from '../../src/server/platform/log.ts';
import { verifyTrail } from '../../src/server/security/audit/verify.ts';
import { copyInto, loadDump, releases } from '../releases/open.ts';
import { emptyDatabase } from '../support/database.ts';
import { dump, schemaOf } from '../support/dump.ts';
import { builtCommand, spawnServer } from '../support/server.ts';
import { repeats } from './practice.ts';

const killEvery = repeats(1, 25);
const dying = ['--import', new URL('die-at-new-write.js', import.meta.url).href];

/** Runs a command that upgrades the release's data again and again, until it is let finish. Unlike `start`, it runs no jobs. */
async function upgraded(release, every) {
  const [folder, { url, drop }] = [mkdtempSync(join(tmpdir(), 'clinic-test-')), await emptyDatabase()];
  copyInto(folder, release, url ? 'mariadb' : 'sqlite', 'config.env', 'keys.json');
  await (url ? loadDump(release, url) : copyInto(folder, release, 'sqlite', 'clinic.sqlite'));
  const settings = { CLINIC_DATA_DIR: folder, CLINIC_DATABASE_URL: url };
  const killing = { TEST_WRITES_FILE: join(folder, 'writes'), TEST_KILL_EVERY: String(every) };
  writeFileSync(killing.TEST_WRITES_FILE, '');

  let kills = 0;
  for (; ; kills++) {
    const command = await spawnServer({ ...settings, ...killing }, [...dying, builtCommand, 'audit', 'verify']);
    if ((await command.ended) === 'SIGKILL') continue;
    expect(await command.ended, command.output).toBe(0);
    break;
  }

  const services = await openServices(loadConfig(domain.settings, settings), { log: createLog('silent') });
  onTestFinished(async () => {
    await services.db.destroy();
    await drop();
    rmSync(folder, { recursive: true });
  });
  const { migrations, locks, audit_entries, ...tables } = await dump(services.db);
  return {
    kills,
    outcome: {
      tables,
      schema: await schemaOf(services.db, services.config.dialect),
      migrations: migrations.map((row) => JSON.parse(row).name),
      actions: audit_entries.map((row) => JSON.parse(row).action).sort(),
      fault: (await verifyTrail(services.db, services.keys)).fault,
    },
  };
}

test.for(releases)('an upgrade from %s that is killed at each step ends like one that is not', async (release) => {
  const [undisturbed, disturbed] = [await upgraded(release, Infinity), await upgraded(release, killEvery)];

  expect(disturbed.kills * killEvery).toBeGreaterThan(Object.keys(schema.migrations).length);
  expect(disturbed.outcome).toEqual({ ...undisturbed.outcome, fault: undefined });
  console.log(`Killed ${disturbed.kills} times.`);
});

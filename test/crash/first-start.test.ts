import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { schema } from '../../src/server/app.ts';
import { domain } from '../../src/server/clinic/domain.ts';
import { loadConfig } from '../../src/server/platform/config/load.ts';
import { migrate } from '../../src/server/platform/db/migrate.ts';
import { openDatabase } from '../../src/server/platform/db/open.ts';
import { strongPassword } from '../support/clinic.ts';
import { emptyDatabase } from '../support/database.ts';
import { schemaOf } from '../support/dump.ts';
import { eventually } from '../support/eventually.ts';
import { spawnServer } from '../support/server.ts';
import { repeats } from './practice.ts';

const admin = { login: 'admin', password: strongPassword };

async function emptyClinic() {
  const folder = mkdtempSync(join(tmpdir(), 'clinic-test-'));
  const database = await emptyDatabase();
  const settings = {
    CLINIC_DATA_DIR: folder,
    CLINIC_DATABASE_URL: database.url,
    CLINIC_ADMIN_PASSWORD: admin.password,
    CLINIC_PBKDF2_ITERATIONS: '1000',
  };
  const cleanUps = [database.drop, () => rmSync(folder, { recursive: true })];
  onTestFinished(async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  });
  return {
    folder,
    async spawn() {
      const server = await spawnServer(settings);
      cleanUps.unshift(() => server.stop('SIGKILL'));
      return server;
    },
    async open() {
      const config = loadConfig(domain.settings, settings, { serving: false });
      const db = await openDatabase(config);
      cleanUps.unshift(() => db.destroy());
      return {
        db,
        schema: () => schemaOf(db, config.dialect),
        migrate: (through = db) => migrate(through, config.dialect, Date.now, schema),
      };
    },
  };
}

/** Lets this many statements run, and then fails as if the process had died on seeing the last result. */
const dyingAfter = (statements) => {
  let left = statements;
  return {
    transformQuery: ({ node }) => node,
    transformResult: async ({ result }) => (--left > 0 ? result : Promise.reject(new Error('interrupted'))),
  };
};

test('a migration that is interrupted again and again ends with the same schema as any other', async () => {
  const [undisturbed, disturbed] = [await (await emptyClinic()).open(), await (await emptyClinic()).open()];
  await undisturbed.migrate();
  let interruptions = 0;
  for (;;) {
    const attempt = disturbed.migrate(disturbed.db.withPlugin(dyingAfter(interruptions + 1)));
    const failure = await attempt.catch((error) => error);
    if (!failure) break;
    expect(failure.message).toBe('interrupted');
    interruptions++;
  }
  expect(interruptions).toBeGreaterThan(20);
  expect(await disturbed.schema()).toEqual(await undisturbed.schema());
});

test('a first start that is killed midway is finished by the next', { repeats: repeats(9, 0) }, async () => {
  const clinic = await emptyClinic();
  const killed = await clinic.spawn();
  // It is written just before the database is opened.
  await eventually(() => existsSync(join(clinic.folder, 'config.env')));
  await sleep(Math.random() * 500);
  await killed.stop('SIGKILL');

  const server = await (await clinic.spawn()).ready();
  expect((await server.visitor().trySignIn(admin)).outcome).toBe('200');
});

test('two first starts at once make one clinic with one administrator', { repeats: repeats(4, 0) }, async () => {
  const clinic = await emptyClinic();
  const servers = [await clinic.spawn(), await clinic.spawn()];
  for (const server of servers) await server.printed(/is running at/);
  // Each may have made a certificate. Both come round to the one that stayed.
  for (const server of servers)
    await eventually(async () => (await (await server.ready()).health().catch(String)) === 200);

  expect(servers.filter(({ output }) => output.includes('Initial password'))).toHaveLength(1);
  const signedIn = await servers[0].visitor().signIn(admin);
  expect((await servers[1].serving(signedIn).get('/session')).outcome).toBe('200');
});

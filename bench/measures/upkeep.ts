import { randomBytes } from 'node:crypto';
import { copyFileSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { schema } from '../../src/server/app.ts';
import { domain } from '../../src/server/clinic/domain.ts';
import { loadConfig } from '../../src/server/platform/config/load.ts';
import { migrate } from '../../src/server/platform/db/migrate.ts';
import { openDatabase, sqliteFile } from '../../src/server/platform/db/open.ts';
import { ok } from '../../test/support/client.ts';
import { attach, pdf } from '../../test/support/clinic/files.ts';
import { builtCommand, spawnServer } from '../../test/support/server.ts';
import { signInPatients } from '../lab.ts';
import { megabytes } from '../load.ts';
import { inUnit, report, under, whole } from '../report.ts';

const firstRelease = ['001-platform', '002-security', '003-clinic'];
const files = 40;

/** An empty home that has the clinic's keys. */
async function homeFor(lab, database, name, { settings }) {
  const home = await lab.storage(database, name);
  mkdirSync(home.CLINIC_DATA_DIR, { recursive: true });
  lab.afterwards(() => lab.storage(database, name));
  copyFileSync(join(settings.CLINIC_DATA_DIR, 'keys.json'), join(home.CLINIC_DATA_DIR, 'keys.json'));
  return home;
}

/** The seeded clinic's people and visits, in the tables and columns of release 1.0.0. */
async function asFirstRelease(seeded, home) {
  const config = loadConfig(domain.settings, home, { serving: false });
  const db = await openDatabase(config);
  await migrate(db, config.dialect, Date.now, schema, firstRelease);
  const source = seeded.services.config.databaseServer?.database ?? 'seeded';
  if (config.dialect === 'sqlite') {
    await sql`attach ${sqliteFile(seeded.services.config)} as seeded`.execute(db);
    await sql`pragma cache_size = -2000000`.execute(db);
  }
  const tables = await db.introspection.getTables();
  for (const table of ['key_checks', 'users', 'name_parts', 'slots', 'visits']) {
    const columns = sql.join(tables.find(({ name }) => name === table).columns.map(({ name }) => sql.id(name)));
    await sql`insert into ${sql.id(table)} (${columns}) select ${columns} from ${sql.id(source, table)}`.execute(db);
  }
  await db.destroy();
}

/** Its seconds and its peak memory, until it ends or listens. */
async function watch(lab, settings, args) {
  const [command, start] = [await spawnServer(settings, [builtCommand, ...args]), performance.now()];
  lab.afterwards(() => command.stop());
  let peak = 0;
  for (; command.alive && !command.output.includes('is running at'); await sleep(50)) {
    try {
      peak = megabytes(command, 'VmHWM');
    } catch {
      // It has just ended.
    }
  }
  if (!command.alive && (await command.ended) !== 0) throw new Error(command.output.slice(-2000));
  return { command, peak, seconds: (performance.now() - start) / 1000 };
}

async function attachFiles(clinic) {
  for (const { id, cookie } of await signInPatients(clinic, files)) {
    const visits = clinic.services.db.selectFrom('visits').select('id').where('patientId', '=', id);
    const visit = await visits.where('status', '!=', 'cancelled').executeTakeFirstOrThrow();
    const client = Object.assign(clinic.visitor(), { headers: { cookie } });
    ok(await attach(client, visit, pdf(randomBytes(25 * 2 ** 20 - 20))));
  }
}

/** A clinic of a million visits is upgraded from the first release, gets a gigabyte of files, and is backed up and restored. */
export async function upkeep(lab, database) {
  const seeded = await lab.clinic(database, 100_000);
  await seeded.stop();
  const home = await homeFor(lab, database, 'upgraded', seeded);
  await asFirstRelease(seeded, home);
  const upgrade = await watch(lab, home, ['start']);
  await upgrade.command.stop();
  const peak = `until it listens; peak ${whole(upgrade.peak)} MB`;
  report(`The upgrade from 1.0.0, ${database}`, under(300, inUnit('s'))(upgrade.seconds), peak);

  const clinic = await lab.open(home, 100_000);
  await attachFiles(clinic);
  await clinic.stop();
  const backup = join(home.CLINIC_DATA_DIR, 'clinic.backup');
  const places = { backup: home, restore: await homeFor(lab, database, 'restored', seeded) };
  for (const [command, settings] of Object.entries(places)) {
    const { peak, seconds } = await watch(lab, settings, [command, backup]);
    const detail = `${whole(seconds)} s; a file of ${whole(statSync(backup).size / 1e6)} MB`;
    report(`Peak memory of a ${command}, ${database}`, under(200, inUnit('MB'))(peak), detail);
  }
  rmSync(backup);
}

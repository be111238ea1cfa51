import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { schema } from '../../../src/server/app.ts';
import { domain } from '../../../src/server/clinic/domain.ts';
import { restoreBackup } from '../../../src/server/platform/backup/restore.ts';
import { writeBackup } from '../../../src/server/platform/backup/write.ts';
import { loadConfig } from '../../../src/server/platform/config/load.ts';
import { isOutage } from '../../../src/server/platform/db/errors.ts';
import { tablesIn } from '../../../src/server/platform/db/migrate.ts';
import { openDatabase } from '../../../src/server/platform/db/open.ts';
import { tablesThatAre } from '../../../src/server/platform/db/schema.ts';
import { transaction } from '../../../src/server/platform/db/transaction.ts';
import { formatKeyFile, generateKey } from '../../../src/server/platform/keys/key-file.ts';
import { addKey } from '../../../src/server/platform/keys/rotation.ts';
import { register } from '../../../src/server/security/accounts/register.ts';
import { verifyTrail } from '../../../src/server/security/audit/verify.ts';
import { ok } from '../../support/client.ts';
import { addRecords } from '../../support/clinic/records.ts';
import { runCommand } from '../../support/command.ts';
import { administer, databaseServer, emptyDatabase } from '../../support/database.ts';
import { dump } from '../../support/dump.ts';
import { killedHalfway } from '../../support/killed-halfway.ts';
import { startRelay } from '../../support/relay.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const quietly = { progress() {}, async beforePublishing() {}, async onRestored() {} };

const clinic = await sharedClinic();
await addRecords(clinic);
await transaction(clinic.services, async (services) => {
  for (let number = 0; number < 600; number++)
    await register(services, {
      firstName: 'Ewa',
      lastName: 'Liczna',
      login: `ewa${number}`,
      phone: '+48 500 000 000',
      roles: [memberRole],
    });
});
const accounts = (await dump(clinic.db)).users.length;
const backup = join(clinic.dataDir, 'clinic.backup');
await writeBackup(clinic.services, backup, quietly);

/** A new machine: an empty database, and a folder with a copy of the clinic's key file. */
async function newHome(from = clinic, server = databaseServer) {
  const folder = mkdtempSync(join(tmpdir(), 'clinic-test-'));
  const database = await emptyDatabase(server);
  onTestFinished(() => database.drop().then(() => rmSync(folder, { recursive: true })));
  copyFileSync(join(from.dataDir, 'keys.json'), join(folder, 'keys.json'));
  const settings = { CLINIC_DATA_DIR: folder, CLINIC_DATABASE_URL: database.url };
  const config = loadConfig(domain.settings, settings, { serving: false });
  async function withDatabase(work) {
    const db = await openDatabase(config);
    return work(db).finally(() => db.destroy());
  }
  return {
    folder,
    settings,
    restore: (path) => restoreBackup(path, { config, schema, clock: Date.now, ...quietly }),
    backUp: (path) => withDatabase((db) => writeBackup({ config, schema, db, clock: Date.now }, path, quietly)),
    dump: () => withDatabase(dump),
  };
}

const only = (tables, names) => Object.fromEntries(names.map((name) => [name, tables[name]]));

test('every table of the database has its place in a backup', async () => {
  expect((await tablesIn(clinic.db)).sort()).toEqual(Object.keys(schema.backupFates).sort());
});

test('a clinic moves from SQLite to the test database and back with every record equal', async () => {
  const clinic = await ownClinic({}, { databaseServer: '' });
  const { member, readBack, written } = await addRecords(clinic);
  const original = await dump(clinic.db);
  const [abroad, home] = [await newHome(clinic), await newHome(clinic, '')];
  const [there, back] = [join(abroad.folder, 'there'), join(home.folder, 'back')];

  const saved = await runCommand(['backup', there], clinic.settings);
  expect(saved.stdout).toContain(`you need the key file ${join(clinic.dataDir, 'keys.json')}`);
  expect(saved.stderr).toMatch(/Rows saved: \d+ of \d+/);
  expect((await runCommand(['restore', there], abroad.settings)).stderr).toMatch(/Rows restored: \d+ of \d+/);
  await abroad.backUp(back);
  await home.restore(back);

  const restored = await home.dump();
  const added = restored.audit_entries.filter((entry) => !original.audit_entries.includes(entry));
  restored.audit_entries = restored.audit_entries.filter((entry) => !added.includes(entry));
  expect(only(restored, tablesThatAre(schema, 'kept'))).toEqual(only(original, tablesThatAre(schema, 'kept')));
  expect(added.map(JSON.parse)).toMatchObject([{ action: 'backup.restored', actorId: null }]);
  expect((await dump(clinic.db)).audit_entries.join()).toContain('"action":"backup.created","actorId":null');
  expect(original.sessions.join()).toContain(member.id);
  expect(original.password_links).toHaveLength(1);
  expect([restored.sessions, restored.password_links]).toEqual([[], []]);

  copyFileSync(join(clinic.dataDir, 'config.env'), join(home.folder, 'config.env'));
  copyFileSync(join(clinic.dataDir, 'self-signed.pem'), join(home.folder, 'self-signed.pem'));
  await clinic.restart(home.settings);
  expect((await readBack()).status).toBe(401);
  await member.signIn();
  expect(ok(await readBack()).text).toBe(written);
  await clinic.runJobs('seal audit trail');
  expect(await verifyTrail(clinic.db, clinic.services.keys)).toSatisfy(({ fault, unsealed }) => !fault && !unsealed);
  await clinic.stop();
});

test('a backup holds one moment, whatever is written while it is made', async () => {
  const home = await newHome();
  const path = join(home.folder, 'moment');
  const before = await dump(clinic.db);
  let registered;
  const registerMeanwhile = {
    transformQuery: ({ node }) => node,
    async transformResult({ result }) {
      registered ??= await clinic.person(memberRole);
      return result;
    },
  };

  await writeBackup({ ...clinic.services, db: clinic.db.withPlugin(registerMeanwhile) }, path, quietly);
  await home.restore(path);

  expect((await dump(clinic.db)).users.join()).toContain(registered.id);
  expect(only(await home.dump(), ['users', 'name_parts'])).toEqual(only(before, ['users', 'name_parts']));
});

test('a backup is private, replaces no file and leaves nothing behind when it fails', async () => {
  const { folder } = await newHome();
  const path = join(folder, 'taken');
  const write = (path, hooks = {}) => writeBackup(clinic.services, path, { ...quietly, ...hooks });

  expect(statSync(backup).mode & 0o777).toBe(0o600);
  await expect(write(backup)).rejects.toThrow(/exists already/);
  await expect(write(join(folder, 'no', 'folder'))).rejects.toThrow(/Cannot write .*ENOENT/);
  await expect(write(path, { beforePublishing: () => writeFileSync(path, 'mine') })).rejects.toThrow(/exists already/);
  expect(readFileSync(path, 'utf8')).toBe('mine');
  expect(readdirSync(folder).sort()).toEqual(['keys.json', 'taken']);
});

test('the commands that stream a backup or an archive sweep their memory', async () => {
  const [clinic, probe] = [await ownClinic(), "process.on('exit', () => console.log(vm.runInNewContext('typeof gc')))"];
  const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(`import vm from 'node:vm'; ${probe}`)}`;
  const nowhere = join(clinic.dataDir, 'no', 'file');

  for (const command of [['backup'], ['restore'], ['audit', 'read']])
    expect((await runCommand([...command, nowhere], { ...clinic.settings, NODE_OPTIONS })).stdout).toBe('function\n');
});

test('a database that cannot be written is backed up all the same, with a warning', async () => {
  const clinic = await ownClinic();
  await clinic.person(memberRole);
  const { name } = clinic.database;
  const full = "create trigger no_room before insert on audit_entries begin select raise(fail, 'full'); end";
  await (name
    ? administer(databaseServer, `revoke insert on ${name}.* from ${name}`)
    : sql.raw(full).execute(clinic.db));
  const home = await newHome(clinic);
  const path = join(home.folder, 'kept');

  const { code, stderr } = await runCommand(['backup', path], clinic.settings);

  expect([code, stderr]).toEqual([0, expect.stringMatching(/Warning: .* audit trail has no entry for this backup/)]);
  await home.restore(path);
  expect((await home.dump()).users).toHaveLength(1);
});

test.runIf(databaseServer)('a backup whose connection breaks amid a table fails, and leaves no file', async () => {
  const clinic = await ownClinic();
  const { db } = clinic;
  // More than the sockets on the way can hold.
  const entries = Array(500).fill({ at: 0, action: 'backup.created', detail: 'x'.repeat(255), mac: 'invented' });
  for (let batch = 0; batch < 100; batch++) await db.insertInto('audit_entries').values(entries).execute();
  const relay = await startRelay(clinic.database.url);
  await clinic.restart({ CLINIC_DATABASE_URL: relay.url });
  const { folder } = await newHome(clinic);
  const progress = (_, done) => done >= 500 && relay.refuse();

  await expect(writeBackup(clinic.services, join(folder, 'cut'), { ...quietly, progress })).rejects.toSatisfy(isOutage);
  expect(readdirSync(folder)).toEqual(['keys.json']);
});

test('a backup that is changed, cut, extended or reordered is refused before the database is touched', async () => {
  const home = await newHome();
  const bytes = readFileSync(backup);
  const parts = [bytes.subarray(0, bytes.indexOf('\n') + 1)];
  for (let at = parts[0].length; at < bytes.length; at += parts.at(-1).length) {
    parts.push(bytes.subarray(at, at + 4 + bytes.readUInt32BE(at) + 16));
  }
  const flipped = (at) => [bytes.map((byte, index) => (index === at ? byte ^ 1 : byte))];
  const damaged = {
    'a changed header': flipped(bytes.indexOf('salt') + 10),
    'a changed length': flipped(parts[0].length),
    'a changed chunk': flipped(bytes.length - 100),
    'a cut inside a chunk': [bytes.subarray(0, -100)],
    'a cut between chunks': parts.slice(0, -1),
    'a missing chunk': parts.toSpliced(-2, 1),
    'swapped chunks': parts.toSpliced(4, 2, parts[5], parts[4]),
    'a repeated chunk': parts.toSpliced(4, 0, parts[4]),
    'something after the end': [bytes, Buffer.from('\n')],
  };

  for (const [damage, pieces] of Object.entries(damaged)) {
    writeFileSync(join(home.folder, 'copy'), Buffer.concat(pieces));
    await expect(home.restore(join(home.folder, 'copy')), damage).rejects.toThrow(/damaged or incomplete/);
  }
  await expect(home.restore(join(home.folder, 'keys.json'))).rejects.toThrow(/not a backup/);
  expect(await home.dump()).toEqual({});
});

test('a restore needs the right key, generates none, and accepts a key file that has grown since', async () => {
  const home = await newHome();
  const keys = join(home.folder, 'keys.json');

  writeFileSync(keys, formatKeyFile([generateKey(1)]));
  await expect(home.restore(backup)).rejects.toThrow(/does not hold key 1 of this backup/);
  rmSync(keys);
  await expect(home.restore(backup)).rejects.toThrow(/key file .* is missing/);
  expect(readdirSync(home.folder)).toEqual([]);

  await addKey(clinic.services);
  copyFileSync(join(clinic.dataDir, 'keys.json'), keys);
  await home.restore(backup);
  expect((await home.dump()).users).toHaveLength(accounts);
});

test('a restore that is killed halfway leaves no row and can be run again, but not a third time', async () => {
  const home = await newHome();
  await killedHalfway('restore', home.settings, backup);

  expect(Object.values(only(await home.dump(), tablesThatAre(schema, 'kept'))).flat()).toEqual([]);
  const nothingToSave = await runCommand(['backup', join(home.folder, 'nothing')], home.settings);
  expect(nothingToSave.stderr).toContain('There is no clinic');
  expect(existsSync(join(home.folder, 'nothing'))).toBe(false);

  await home.restore(backup);
  const restored = await home.dump();
  expect(restored.users).toHaveLength(accounts);
  await expect(home.restore(backup)).rejects.toThrow(/not empty/);
  expect(await home.dump()).toEqual(restored);
});

test('a later release loads a backup into the schema of its day and then migrates it; an earlier one refuses', async () => {
  const [home, older] = [await newHome(), await newHome()];
  const renaming = ({ db }) => sql`alter table users rename column phone to telephone`.execute(db);
  schema.migrations['999-later'] = renaming;
  onTestFinished(() => void delete schema.migrations['999-later']);

  await home.restore(backup);
  expect((await home.dump()).users.join()).toContain('"telephone":"+48 500 000 000"');

  const newer = join(home.folder, 'newer');
  await home.backUp(newer);
  delete schema.migrations['999-later'];
  await expect(older.restore(newer)).rejects.toThrow(/from a newer release/);
});

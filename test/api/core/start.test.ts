import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { roleNames } from '../../../src/contract/roles.ts';
import { domain } from '../../../src/server/clinic/domain.ts';
import { loadConfig } from '../../../src/server/platform/config/load.ts';
import { ok } from '../../support/client.ts';
import { runCommand } from '../../support/command.ts';
import { newMachine, running, runningDemo } from '../../support/machine.ts';
import { freePort } from '../../support/port.ts';
import { deskRole } from '../../support/roles.ts';
import { ownClinic } from '../../support/vitest.ts';

test("the first start prints the administrator's password, and the second keeps everything and prints none", async () => {
  const { settings, visitor } = await newMachine();
  const first = await running('start', settings);
  const password = /Initial password: (\w{12})\n/.exec(first.stdout)[1];
  const admin = visitor();
  expect(ok(await admin.trySignIn({ login: 'admin', password }))).toMatchObject({
    role: 'admin',
    mustChangePassword: true,
  });
  expect(await first.stop()).toMatchObject({ code: 0, stderr: '' });

  const second = await running('start', { ...settings, CLINIC_PBKDF2_ITERATIONS: '1000', CLINIC_PROT: '1' });

  expect((await admin.get('/session')).outcome).toBe('200');
  expect(await second.stop()).toMatchObject({
    stdout: expect.not.stringMatching(/password/i),
    stderr: expect.stringMatching(/CLINIC_PROT is not a setting.*\n.*CLINIC_PBKDF2_ITERATIONS is below 600000/),
  });
});

test('the demo has a clinic of its own, and prints new working passwords each time', async () => {
  const { settings, visitor } = await newMachine();
  const first = await runningDemo(settings);
  await first.demo.stop();
  const { accounts } = await runningDemo(settings);

  expect(accounts.map(({ roles }) => roles)).toEqual(expect.arrayContaining([memberRole, deskRole, 'admin']));
  expect((await visitor().trySignIn(accounts[0])).outcome).toBe('200');
  expect((await visitor().trySignIn(first.accounts[0])).outcome).toBe('401 invalid_credentials');
  expect(existsSync(join(settings.CLINIC_DATA_DIR, 'keys.json'))).toBe(false);
});

test('a wrong setting, a busy port or an unreachable database ends the start with one sentence', async () => {
  const { settings } = await newMachine();
  const busyPort = (await ownClinic()).settings.CLINIC_PORT;
  const deadPort = await freePort();
  const sentences = [
    [{ CLINIC_PORT: 'https' }, 'Set CLINIC_PORT to a whole number from 1 to 65535.'],
    [
      { CLINIC_PORT: busyPort },
      `Port ${busyPort} is in use; stop the program that uses it, or set CLINIC_PORT to another.`,
    ],
    [
      { CLINIC_DATABASE_URL: `mysql://clinic:secret@127.0.0.1:${deadPort}/clinic` },
      `Cannot reach the database clinic at 127.0.0.1:${deadPort} (ECONNREFUSED); start it, or correct CLINIC_DATABASE_URL.`,
    ],
  ];
  for (const [wrong, sentence] of sentences) {
    expect(await runCommand(['start'], { ...settings, ...wrong })).toEqual({
      code: 1,
      stdout: '',
      stderr: `${sentence}\n`,
    });
  }
});

test.each([
  ['CLINIC_JWT_SECRET', 'c2hvcnQ='],
  ['CLINIC_PUBLIC_URL', 'http://clinic.example'],
  ['CLINIC_DATABASE_URL', 'postgres://host/database'],
  ['CLINIC_IP_DENY', '10.0.0.0/8, everyone'],
  ['CLINIC_TIME_ZONE', 'Europe/Atlantis'],
  ['CLINIC_SECOND_FACTOR_ROLES', 'wizard'],
  ['CLINIC_TLS_CERT_FILE', 'without-its-key.pem'],
])('a wrong %s is named, and nothing is created', async (name, value) => {
  const { settings } = await newMachine();
  expect(() => loadConfig(domain.settings, { ...settings, [name]: value })).toThrow(new RegExp(`^Set .*${name}`));
  expect(existsSync(settings.CLINIC_DATA_DIR)).toBe(false);
});

test('the environment overrides config.env, which keeps its lines and gains one lasting secret', async () => {
  const { folder } = await newMachine();
  const path = join(folder, 'config.env');
  writeFileSync(path, '\uFEFFCLINIC_NAME="Firma Żółć"\r\nCLINIC_PORT=9000', { mode: 0o644 });

  const [first, second] = [1, 2].map(() =>
    loadConfig(domain.settings, { CLINIC_DATA_DIR: folder, CLINIC_PORT: '9001' }),
  );

  expect(second).toMatchObject({ CLINIC_NAME: 'Firma Żółć', CLINIC_PORT: 9001, jwtSecret: first.jwtSecret });
  expect(readFileSync(path, 'utf8').match(/CLINIC_JWT_SECRET/g)).toHaveLength(1);
});

test('config.env and the key file work after Windows has saved them as UTF-16', async () => {
  const clinic = await ownClinic();
  const [settings, keys] = ['config.env', 'keys.json'].map((name) => join(clinic.dataDir, name));
  const text = 'CLINIC_NAME=Żółć\r\nCLINIC_PHONE= \r\nCLINIC_ADDRESS=Zmyślona 7';
  writeFileSync(settings, `\uFEFF${text}`, 'utf16le');
  writeFileSync(keys, `\uFEFF${readFileSync(keys, 'utf8')}`, 'utf16le');

  await clinic.restart();

  const { name, phone, address } = ok(await clinic.visitor().get('/clinic'));
  expect([name, phone, address]).toEqual(['Żółć', undefined, 'Zmyślona 7']);
  const secret = clinic.services.config.jwtSecret.toString('base64');
  expect(readFileSync(settings, 'utf16le')).toBe(`\uFEFF${text}\nCLINIC_JWT_SECRET=${secret}\n`);
});

test('a line of config.env that cannot be read ends the start, and is named', async () => {
  const { folder, settings } = await newMachine();
  const path = join(folder, 'config.env');
  writeFileSync(path, '# Firewall\nCLINIC_IP_DENY 10.0.0.0/8\n');

  expect(await runCommand(['start'], { ...settings, CLINIC_DATA_DIR: folder })).toEqual({
    code: 1,
    stdout: '',
    stderr: `Line 2 of ${path} is not NAME=value; correct it, or start it with #.\n`,
  });
});

test('a server on every address requires second factors, and one on loopback does not', async () => {
  const { settings } = await newMachine();
  expect(loadConfig(domain.settings, { ...settings, CLINIC_HOST: '::' }).secondFactorRoles).toEqual(
    roleNames.filter((role) => role !== memberRole),
  );
  expect(loadConfig(domain.settings, settings).secondFactorRoles).toEqual([]);
});

test('a database from a newer release is refused untouched', async () => {
  const clinic = await ownClinic();
  await clinic.db.insertInto('migrations').values({ name: '999-future', appliedAt: 0 }).execute();
  await clinic.db.deleteFrom('migrations').where('name', '=', '004-people').execute();
  const contents = () =>
    Promise.all(['migrations', 'users'].map((table) => clinic.db.selectFrom(table).selectAll().execute()));
  const before = await contents();

  const { code, stderr } = await runCommand(['start'], { ...clinic.settings, CLINIC_PORT: String(await freePort()) });

  expect([code, stderr]).toEqual([
    1,
    'The database is from a newer release (migration 999-future); install that release.\n',
  ]);
  expect(await contents()).toEqual(before);
});

import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { limits } from '../../../src/contract/limits.ts';
import { schema } from '../../../src/server/app.ts';
import { domain } from '../../../src/server/clinic/domain.ts';
import { restoreBackup } from '../../../src/server/platform/backup/restore.ts';
import { writeBackup } from '../../../src/server/platform/backup/write.ts';
import { loadConfig } from '../../../src/server/platform/config/load.ts';
import { ok } from '../../support/client.ts';
import { eventually } from '../../support/eventually.ts';
import { logo } from '../../support/logo.ts';
import { secondServer } from '../../support/second-server.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({ CLINIC_PHONE: '22 100 20 30' });
const admin = await clinic.as('admin');

const change = (settings) => admin.patch('/settings', settings);
const current = async () => ok(await admin.get('/settings'));
const shownBy = async (server) => ok(await server.visitor().get('/clinic'));
const putLogo = (bytes, type = 'image/png') => admin.put('/logo', bytes, { 'content-type': type });

test('a change holds at once and after a restart, and an empty value brings back the default', async () => {
  const before = await current();
  ok(await change({ CLINIC_NAME: ' Przychodnia Źródło 🌿 ', CLINIC_ACCENT_COLOR: '#123456' }));
  const changed = { name: 'Przychodnia Źródło 🌿', accentColor: '#123456' };
  expect(await shownBy(clinic)).toMatchObject(changed);
  await clinic.restart();
  expect(await shownBy(clinic)).toMatchObject(changed);

  expect(ok(await change({ CLINIC_NAME: '', CLINIC_ACCENT_COLOR: null }))).toEqual(before);
  expect((await shownBy(clinic)).name).toBe(before.CLINIC_NAME);
});

test('one wrong value stops the whole change, and each is named', async () => {
  const before = await current();
  const wrong = { CLINIC_NAME: 'a\nb', CLINIC_EMAIL: 'x', CLINIC_ACCENT_COLOR: 'red', CLINIC_QUIET_HOURS: '25:00' };

  const answer = await change({ CLINIC_ADDRESS: 'ul. Dobra 1', ...wrong, CLINIC_NO_SUCH: '1' });

  expect(answer.outcome).toBe('400 invalid_input');
  expect(answer.body.errors).toEqual([
    ...Object.keys(wrong).map((field) => ({ field, code: 'invalid' })),
    { field: 'CLINIC_NO_SUCH', code: 'unknown_field' },
  ]);
  expect(await current()).toEqual(before);
});

test('what the host has set wins, and what was read can be sent back whole', async () => {
  expect(ok(await admin.get('/settings/fixed')).names).toEqual(['CLINIC_PHONE']);
  for (const CLINIC_PHONE of ['600 100 200', null])
    expect((await change({ CLINIC_ADDRESS: 'ul. Dobra 2', CLINIC_PHONE })).outcome).toBe('409 set_by_operator');
  const before = await current();

  expect(before).toMatchObject({ CLINIC_PHONE: '22 100 20 30', CLINIC_ADDRESS: '' });
  expect(ok(await change(before))).toEqual(before);
});

test.for([
  ['CLINIC_SMTP_URL', 'smtp://127.0.0.1:1'],
  ['CLINIC_SMS_URL', 'smsapi://token@127.0.0.1:1'],
  ['CLINIC_SMS_DAILY_CAP', '1000'],
  ['CLINIC_PUBLIC_URL', 'https://localhost:1'],
  ['CLINIC_JWT_SECRET', null],
  ['CLINIC_SECOND_FACTOR_ROLES', 'none'],
  ['CLINIC_RECENT_SIGN_IN_MINUTES', '1440'],
])('%s stays with the host, even if it is written into the table', async ([name, value]) => {
  const before = clinic.services.config[name];
  expect((await change({ [name]: value })).outcome).toBe('409 set_by_operator');

  await clinic.db
    .insertInto('settings')
    .values({ id: name, value: value ?? 'x' })
    .execute();
  await clinic.runJobs('follow settings');

  expect(await current()).not.toHaveProperty(name);
  expect(clinic.services.config[name]).toEqual(before);
});

test('the page turns a safeguard on, and only the host turns it off', async () => {
  const site = await ownClinic();
  const owner = await site.as('admin');
  const name = 'CLINIC_LINKS_ASK_BIRTH_DATE';
  ok(await owner.patch('/settings', { [name]: 'true' }));

  for (const value of ['false', '0', '', null])
    expect((await owner.patch('/settings', { [name]: value })).outcome).toBe('409 set_by_operator');
  expect(ok(await owner.get('/settings/fixed')).names).toEqual([name]);

  await site.restart({ [name]: 'false' });
  expect(ok(await owner.get('/settings'))[name]).toBe('false');
});

test('the trail names just the settings that changed, however many, and holds no free text', async () => {
  const site = await ownClinic();
  const owner = await site.as('admin');
  const all = Object.entries(ok(await owner.get('/settings')));
  const changes = { CLINIC_NAME: 'Tajna nazwa', CLINIC_LINKS_ASK_BIRTH_DATE: 'true' };
  const unchanged = Object.fromEntries(all.filter(([name]) => !(name in changes)));

  ok(await owner.patch('/settings', { ...unchanged, ...changes }));

  const details = (await owner.all('/audit?action=settings.changed')).map(({ detail }) => detail);
  expect(details.sort()).toEqual(['LINKS_ASK_BIRTH_DATE=true', 'NAME']);
});

test('another server follows the settings and the logo by itself', async () => {
  const other = await secondServer(clinic);
  other.app.startJobs();

  ok(await change({ CLINIC_NAME: 'Wspólna' }));
  ok(await putLogo(logo));

  expect(await eventually(() => shownBy(other).then((shown) => shown.logo && shown))).toMatchObject({
    name: 'Wspólna',
  });
});

test('a backup carries the settings and the logo', async () => {
  const quietly = { progress() {}, async beforePublishing() {}, async onRestored() {} };
  const backup = join(clinic.dataDir, 'clinic.backup');
  ok(await change({ CLINIC_NAME: 'Odtworzona' }));
  ok(await putLogo(logo));
  await writeBackup(clinic.services, backup, quietly);

  const restored = await ownClinic(
    {},
    {
      prepare({ dataDir, settings }) {
        copyFileSync(join(clinic.dataDir, 'keys.json'), join(dataDir, 'keys.json'));
        const config = loadConfig(domain.settings, settings, { serving: false });
        return restoreBackup(backup, { config, schema, clock: Date.now, ...quietly });
      },
    },
  );

  const shown = await shownBy(restored);
  expect(shown.name).toBe('Odtworzona');
  expect((await restored.visitor().get(restored.url + shown.logo)).bytes).toEqual(logo);
});

test('a logo is known by its bytes, has a limit, and gets a new address when it changes', async () => {
  const largest = Buffer.concat([logo], limits.logoBytes);
  const fetchLogo = (path) => clinic.visitor().get(clinic.url + path);
  ok(await putLogo(logo));
  const first = (await shownBy(clinic)).logo;

  ok(await putLogo(largest, 'image/jpeg'));
  const script = Buffer.from('<svg onload="alert(1)"/>');
  expect((await putLogo(script)).body.code).toBe('logo_unreadable');
  expect((await putLogo(Buffer.alloc(0))).status).toBe(400);
  expect((await putLogo(script, 'image/svg+xml')).status).toBe(415);
  const tooLong = { 'content-type': 'image/png', 'content-length': limits.logoBytes + 1, connection: 'close' };
  expect((await admin.put('/logo', logo, tooLong)).status).toBe(413);

  const second = (await shownBy(clinic)).logo;
  const { bytes, headers } = await fetchLogo(second);
  expect(bytes.equals(largest)).toBe(true);
  expect(headers).toMatchObject({ 'content-type': 'image/png', 'x-content-type-options': 'nosniff' });
  expect(headers['cache-control']).toContain('immutable');
  expect((await fetchLogo(first)).status).toBe(404);

  ok(await admin.delete('/logo'));
  expect([(await shownBy(clinic)).logo, (await fetchLogo(second)).status]).toEqual([undefined, 404]);
});

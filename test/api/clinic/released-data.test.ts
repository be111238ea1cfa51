import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TOTP } from 'otpauth';
import { describe, expect, onTestFinished, test } from 'vitest';
import { schema } from '../../../src/server/app.ts';
import { domain } from '../../../src/server/clinic/domain.ts';
import { loadConfig } from '../../../src/server/platform/config/load.ts';
import { migrate, migrationsIn } from '../../../src/server/platform/db/migrate.ts';
import { openDatabase } from '../../../src/server/platform/db/open.ts';
import { tablesThatAre } from '../../../src/server/platform/db/schema.ts';
import { verifyTrail } from '../../../src/server/security/audit/verify.ts';
import { ask, queuedMail, returningClients } from '../../releases/answers.ts';
import { copyInto, loadDump, openableForms, openRelease, releaseFile, releases } from '../../releases/open.ts';
import { ok } from '../../support/client.ts';
import { databaseServer, emptyDatabase } from '../../support/database.ts';
import { dump, schemaOf } from '../../support/dump.ts';
import { deviceKey, softwarePasskey } from '../../support/factors.ts';

/** Today's answer may have more fields, and offer more actions. */
function allowingAdditions(answer, name = '') {
  if (name === 'actions') return expect.arrayContaining(answer);
  if (Array.isArray(answer)) return answer.map((item) => allowingAdditions(item));
  if (!(answer instanceof Object)) return answer;
  return Object.fromEntries(Object.entries(answer).map(([name, value]) => [name, allowingAdditions(value, name)]));
}

async function signInAgain(clinic, people) {
  const { oksana, forgetful, ...others } = people;
  const code = new TOTP({ secret: forgetful.totpSecret }).generate({ timestamp: clinic.now() });
  const clients = { oksana: clinic.visitor(), forgetful: await clinic.visitor().signIn(forgetful, { code }) };
  ok(
    await clients.oksana.post('/session/passkey', { passkey: await softwarePasskey(clinic, oksana.passkey).assert() }),
  );
  for (const person of Object.values(others)) clients[person.login] = await clinic.visitor().signIn(person);
  return clients;
}

/** A database that no migration of today has touched. `fill` gets its folder and its address. */
async function bareDatabase(server, fill = undefined) {
  const [dataDir, { url, drop }] = [mkdtempSync(join(tmpdir(), 'clinic-test-')), await emptyDatabase(server)];
  await fill?.(dataDir, url);
  const db = await openDatabase(
    loadConfig(domain.settings, { CLINIC_DATA_DIR: dataDir, CLINIC_DATABASE_URL: url }, { serving: false }),
  );
  onTestFinished(async () => {
    await db.destroy();
    await drop();
    rmSync(dataDir, { recursive: true });
  });
  return db;
}

const asWritten = (release, server) =>
  bareDatabase(server, (dataDir, url) =>
    url ? loadDump(release, url) : copyInto(dataDir, release, 'sqlite', 'clinic.sqlite'),
  );

const emptyAmong = (tables) => Object.keys(tables).filter((table) => tables[table].length === 0);

test('the first release is held', () => expect(releases).toContain('9dd51e8'));

describe.for(releases)('release %s', (release) => {
  test('left no table empty', async () => {
    const tables = await dump(await asWritten(release, ''));
    const statements = readFileSync(releaseFile(release, 'mariadb', 'dump.sql'), 'utf8');
    const filledInDump = new Set(statements.match(/(?<=^INSERT INTO `)\w+/gm));

    expect(emptyAmong(tables)).toEqual([]);
    expect([...filledInDump].sort()).toEqual(Object.keys(tables).sort());
  });

  test('has migrations that still create what they created then', async () => {
    const dialect = databaseServer ? 'mysql' : 'sqlite';
    const [then, now] = [await asWritten(release, databaseServer), await bareDatabase(databaseServer)];

    await migrate(now, dialect, Date.now, schema, await migrationsIn(then));

    expect(await schemaOf(now, dialect)).toEqual(await schemaOf(then, dialect));
  });

  test('wrote a backup that fills each of its lasting tables', async () => {
    const written = await dump(await asWritten(release, ''));
    const restored = await dump((await openRelease(release, 'backup')).clinic.db);

    expect(
      emptyAmong(restored).filter((table) => table in written && tablesThatAre(schema, 'kept').includes(table)),
    ).toEqual([]);
  });

  describe.for(openableForms)('opened from its %s', (form) => {
    test('gives the same answers, sends its queued mail and has a trail that verifies', async () => {
      const { clinic, people, mail, answers } = await openRelease(release, form);
      const verdict = () => verifyTrail(clinic.db, clinic.services.keys);
      const found = await verdict();
      expect(found.fault).toBeUndefined();
      expect(found.unsealed).toBeGreaterThan(0);
      expect(found.entries).toBeGreaterThan(found.unsealed);

      expect(mail).not.toEqual([]);
      expect(await queuedMail(clinic)).toEqual(mail);
      // A backup holds no sessions.
      const clients = form === 'backup' ? await signInAgain(clinic, people) : returningClients(clinic, people);
      for (const { question, answer } of answers) {
        expect.soft(await ask(clients, question), JSON.stringify(question)).toMatchObject(allowingAdditions(answer));
      }

      await clinic.runJobs('seal audit trail');
      const continued = await verdict();
      expect([continued.fault, continued.unsealed]).toEqual([undefined, 0]);
      expect(continued.entries).toBeGreaterThan(found.entries);
    });

    test('takes every password and second factor, and finds people as today', async () => {
      const { clinic, people } = await openRelease(release, form);
      const { staff, patient } = await signInAgain(clinic, people);
      const { forgetful, oksana } = people;
      const search = async (q) => ok(await staff.post('/users/search', { q })).items.map(({ id }) => id);

      expect((await clinic.visitor().trySignIn(forgetful)).outcome).toBe('401 second_factor_required');
      expect((await clinic.visitor().trySignIn(forgetful, { code: forgetful.recoveryCode })).outcome).toBe('200');
      for (const apostrophe of "'’\u02bc") expect(await search(`Лук${apostrophe}яненко`)).toEqual([oksana.id]);
      expect(await search('ewa.probna@example.COM')).toEqual([patient.id]);
      const cardiology = await patient.all('/slots?specialty=KARDIOLOGIA');
      expect(new Set(cardiology.map(({ doctor }) => doctor.id))).toEqual(
        new Set([people.doctor.id, people.colleague.id]),
      );
    });
  });

  test.for(openableForms.filter((form) => form !== 'backup'))(
    'has sessions, a link and a sign-in wait that go on in its %s',
    async (form) => {
      const { clinic, people, waiting } = await openRelease(release, form);
      const { patient, staff } = returningClients(clinic, people);
      const redemption = { token: people.patient.link, newPassword: 'latarnia-orzech-fiord-5830' };

      expect((await deviceKey(people.patient.device).refresh(patient)).outcome).toBe('200');
      expect((await staff.post('/session/refresh', {})).outcome).toBe('200');
      expect((await clinic.visitor(waiting).trySignIn(people[waiting.login])).outcome).toBe('429 too_many_attempts');
      expect(ok(await clinic.visitor().post('/password-links/redeem', redemption)).login).toBe('patient');
    },
  );
});

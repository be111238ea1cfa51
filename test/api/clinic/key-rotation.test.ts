import { expect, test } from 'vitest';
import { transaction } from '../../../src/server/platform/db/transaction.ts';
import { openKeyring } from '../../../src/server/platform/keys/keyring.ts';
import { beginRotation } from '../../../src/server/platform/keys/rotation.ts';
import { register } from '../../../src/server/security/accounts/register.ts';
import { verifyTrail } from '../../../src/server/security/audit/verify.ts';
import { ok } from '../../support/client.ts';
import { upload } from '../../support/clinic/import.ts';
import { killedHalfway } from '../../support/clinic/killed-halfway.ts';
import { inventedPatient, inventedPatientsCsv } from '../../support/clinic/patient-lists.ts';
import { addRecords, secrets } from '../../support/clinic/records.ts';
import { spawnCommand } from '../../support/command.ts';
import { allUnder, begin, checks, keysInFile, keysInUse } from '../../support/rotation.ts';
import { ownClinic } from '../../support/vitest.ts';

test('a rotation that is killed is finished by the next run, and the clinic answers throughout', async () => {
  const clinic = await ownClinic();
  const { desk, patient, note } = await addRecords(clinic);
  ok(await upload(desk, inventedPatientsCsv(300)));
  const finds = async (q) => ok(await desk.post('/users/search', { q })).items.length;
  async function expectEverythingReadable() {
    expect(ok(await patient.get(note)).text).toBe(secrets.note);
    for (const number of [0, 1, 2, 3, 4]) expect(await finds(inventedPatient(number).pesel)).toBe(1);
  }

  await killedHalfway('rotation', clinic.settings);
  await clinic.runJobs('follow key rotation');
  expect((await keysInUse(clinic))['users.pesel']).toEqual([1, 2]);
  expect((await checks(clinic))[1]).toEqual({ id: 2, rotatedAt: null });
  await expectEverythingReadable();

  const second = spawnCommand(['keys', 'rotate'], clinic.settings);
  await second.printed(/Resuming/);
  await expectEverythingReadable();
  expect((await second.ended).code).toBe(0);

  expect(await keysInUse(clinic)).toEqual(allUnder(2));
  expect(keysInFile(clinic)).toEqual([1, 2]);
  expect((await checks(clinic))[1].rotatedAt).not.toBeNull();
  await expectEverythingReadable();
  await clinic.runJobs('seal audit trail');
  expect((await verifyTrail(clinic.db, clinic.services.keys)).fault).toBeUndefined();
  const entries = clinic.db.selectFrom('audit_entries').select(['actorId', 'detail']);
  expect(await entries.where('action', '=', 'keys.rotated').execute()).toEqual([{ actorId: null, detail: 'key 2' }]);
});

test('a PESEL under the old key can be neither registered nor imported again during a rotation', async () => {
  const clinic = await ownClinic();
  const { desk } = await addRecords(clinic);
  await begin(clinic);

  const twin = { firstName: 'Ewa', lastName: 'Druga', roles: ['patient'], pesel: secrets.pesel };
  expect((await desk.post('/users', twin)).outcome).toBe('409 pesel_taken');
  expect(ok(await upload(desk, `Imię,Nazwisko,PESEL\nEwa,Druga,${secrets.pesel}`)).created).toBe(0);
});

test('a draft that is saved between being read and being re-encrypted keeps its new text', async () => {
  const clinic = await ownClinic();
  const { doctor, note } = await addRecords(clinic);
  const finish = await begin(clinic);
  const saveAfterRead = {
    transformQuery: ({ node }) => node,
    async transformResult({ result }) {
      const isDraft = result.rows.some((row) => 'content' in row && !('version' in row));
      if (isDraft) ok(await doctor.put(`${note}/draft`, { text: 'Nowszy', baseVersion: 2 }));
      return result;
    },
  };

  await finish({ platform: { db: clinic.db.withPlugin(saveAfterRead) } });

  expect(ok(await doctor.get(`${note}/draft`)).draft.text).toBe('Nowszy');
  expect(await keysInUse(clinic)).toEqual(allUnder(2));
});

// On SQLite a rotation cannot even begin while another transaction writes.
test.runIf(process.env.TEST_DATABASE_URL)(
  'a write that a whole rotation overtakes ends under the new key',
  async () => {
    const clinic = await ownClinic();
    let rotated;

    await transaction(clinic.services, async (services) => {
      await register(services, { firstName: 'Ewa', lastName: 'Powolna', roles: ['patient'], pesel: secrets.pesel });
      rotated ??= await (await begin(clinic))();
    });

    expect(rotated).toEqual({ reEncrypted: 0, leftBehind: new Set() });
    expect(await keysInUse(clinic)).toMatchObject({ 'users.pesel': [2], 'users.peselIndex': [2] });
  },
);

test('a server that has not yet heard of a rotation writes nothing under the old key', async () => {
  const clinic = await ownClinic();
  const { db, config, clock } = clinic.services;
  await beginRotation({ ...clinic.services, keys: await openKeyring(db, config.keysFile, clock) });

  await clinic.person('patient', { pesel: secrets.pesel });

  expect(await keysInUse(clinic)).toMatchObject({ 'users.pesel': [2], 'users.peselIndex': [2] });
});

test('a damaged value is named and left as it is, and the rest is re-encrypted', async () => {
  const clinic = await ownClinic();
  const { visit } = await addRecords(clinic);
  await clinic.db.updateTable('note_drafts').set({ content: '1.AAAA' }).execute();

  const { leftBehind } = await (await begin(clinic))();

  expect([...leftBehind]).toEqual([`note_drafts.content of ${visit.id} is damaged`]);
  expect(await keysInUse(clinic)).toEqual({ ...allUnder(2), 'note_drafts.content': [1] });
});

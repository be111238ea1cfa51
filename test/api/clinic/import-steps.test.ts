import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importPatients } from '../../../src/server/clinic/import/import.ts';
import { hour, minute } from '../../../src/server/platform/clock.ts';
import { keyIdOf, openKeyring } from '../../../src/server/platform/keys/keyring.ts';
import { beginRotation, finishRotation } from '../../../src/server/platform/keys/rotation.ts';
import { verifyTrail } from '../../../src/server/security/audit/verify.ts';
import { ok } from '../../support/client.ts';
import { killedHalfway } from '../../support/clinic/killed-halfway.ts';
import { inventedPatient, inventedPatientsCsv } from '../../support/clinic/patient-lists.ts';
import { runCommand } from '../../support/command.ts';
import { ownClinic } from '../../support/vitest.ts';

const rowsOf = ({ db }, table) => db.selectFrom(table).selectAll().execute();
const count = async (clinic, table) => (await rowsOf(clinic, table)).length;

function listFile(clinic, content) {
  const path = join(clinic.dataDir, 'list.csv');
  writeFileSync(path, content);
  return path;
}

/** Imports in this process, and holds the next transaction after the first progress of `stage` for `meanwhile`. */
function importAround(clinic, file, stage, meanwhile, options = {}) {
  let [isDue, hasRun] = [false, false];
  const db = new Proxy(clinic.db, {
    get(db, name) {
      if (name !== 'transaction' || !isDue || hasRun) return db[name]?.bind?.(db) ?? db[name];
      hasRun = true;
      return () => ({ execute: (work) => meanwhile().then(() => db.transaction().execute(work)) });
    },
  });
  const progress = (now) => {
    isDue ||= now.stage === stage;
  };
  return importPatients({ ...clinic.services, db }, Buffer.from(file), {
    options,
    by: {},
    refusalToEdit() {},
    assertStillAllowed() {},
    progress,
  });
}

test('an import that is killed before it is decided adds nobody, and what it set aside is deleted', async () => {
  const clinic = await ownClinic();
  await killedHalfway('check of an import', clinic.settings, listFile(clinic, inventedPatientsCsv(1000)));
  await clinic.runJobs('resume imports');
  expect(await count(clinic, 'import_batches')).toBeGreaterThan(0);

  clinic.advance(hour + minute);
  await clinic.runJobs('resume imports');

  for (const table of ['users', 'imports', 'import_batches']) expect(await count(clinic, table)).toBe(0);
});

test('an import that is killed after it is decided is finished by the running servers, once', async () => {
  const clinic = await ownClinic();
  await killedHalfway('saving of an import', clinic.settings, listFile(clinic, inventedPatientsCsv(1000)));
  expect(await count(clinic, 'users')).toSatisfy((saved) => saved > 0 && saved < 1000);

  clinic.advance(minute);
  await Promise.all([clinic.runJobs('resume imports'), clinic.runJobs('resume imports')]);

  expect([await count(clinic, 'users'), await count(clinic, 'import_batches')]).toEqual([1000, 0]);
  const entries = await rowsOf(clinic, 'audit_entries');
  expect(entries.filter(({ action }) => action === 'account.imported')).toHaveLength(1000);
  expect(entries.filter(({ action }) => action === 'patients.imported')).toMatchObject([
    { detail: 'new 1000, skipped 0, problems 0' },
  ]);
  await clinic.runJobs('seal audit trail');
  expect((await verifyTrail(clinic.db, clinic.services.keys)).fault).toBeUndefined();
});

test('a problem in the last row leaves nothing of the rows before it', async () => {
  const clinic = await ownClinic();
  const file = `${inventedPatientsCsv(600)}Adam,Błędny,123`;

  expect((await importAround(clinic, file)).problemCount).toBe(1);
  for (const table of ['users', 'imports', 'import_batches']) expect(await count(clinic, table)).toBe(0);
});

test('an import that another process overtakes is checked again, so nobody without a PESEL comes in twice', async () => {
  const clinic = await ownClinic();
  const file = 'Imię,Nazwisko\nEwa,Wyprzedzona\nJan,Wyprzedzony';
  const rival = () => runCommand(['import', listFile(clinic, file)], clinic.settings);

  expect(await importAround(clinic, file, 'checking', rival)).toMatchObject({ created: 0, skipped: 2 });
  expect(await count(clinic, 'users')).toBe(2);
});

test('a patient whose PESEL is registered by hand during the import is skipped', async () => {
  const clinic = await ownClinic();
  const byHand = () => clinic.person('patient', { pesel: inventedPatient(500).pesel });

  const report = await importAround(clinic, inventedPatientsCsv(600), 'saving', byHand);

  expect(report).toMatchObject({ created: 599, skipped: 1 });
  expect(await count(clinic, 'users')).toBe(600);
});

test.each([
  ['an address', { email: 'own@example.com' }, 'own@example.com'],
  ['another role', { roles: ['patient', 'staff'] }, undefined],
])('an account that gets %s during the import is not filled in', async (_, changes, email) => {
  const clinic = await ownClinic();
  const admin = await clinic.as('admin');
  const { id } = await clinic.person('patient', { firstName: 'Ewa', lastName: 'Zmienna', birthDate: '1970-01-01' });
  const file = 'Imię,Nazwisko,Data urodzenia,E-mail\nEwa,Zmienna,1970-01-01,listed@example.com';
  const edit = async () => ok(await admin.patch(`/users/${id}`, changes));

  expect((await importAround(clinic, file, 'checking', edit, { fillIn: true })).filled).toBe(0);
  expect(ok(await admin.get(`/users/${id}`)).email).toBe(email);
});

test.each(['checking', 'saving'])(
  'a key rotation while an import is %s leaves nothing under the old key',
  async (stage) => {
    const clinic = await ownClinic();
    async function keysInUse() {
      const columns = { users: ['pesel', 'peselIndex'], imports: ['summary'], import_batches: ['content'] };
      const values = [];
      for (const [table, names] of Object.entries(columns)) {
        for (const row of await rowsOf(clinic, table)) values.push(...names.flatMap((name) => row[name] ?? []));
      }
      return [...new Set(values.map(keyIdOf))];
    }
    let atSuccess;
    // With a keyring of its own, so the importing server hears nothing of it.
    async function rotate() {
      const { db, config, clock } = clinic.services;
      const platform = { ...clinic.services, keys: await openKeyring(db, config.keysFile, clock) };
      const rotation = { ...(await beginRotation(platform)), startedAt: 0 };
      await finishRotation(platform, rotation, { progress() {}, async beforeCommit() {} });
      atSuccess = await keysInUse();
    }

    expect((await importAround(clinic, inventedPatientsCsv(600), stage, rotate)).created).toBe(600);

    expect([atSuccess, await keysInUse()]).toEqual([[2], [2]]);
  },
);

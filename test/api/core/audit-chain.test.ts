import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { verifyTrail } from '../../../src/server/security/audit/verify.ts';
import { runCommand } from '../../support/command.ts';
import { ownClinic } from '../../support/vitest.ts';

/** Three seals of three entries each, and one entry that is not sealed yet. */
async function sealedClinic() {
  const clinic = await ownClinic();
  for (let entry = 1; entry <= 10; entry++) {
    await clinic.as(memberRole);
    // Two sealers at once, as with two processes.
    if (entry % 3 === 0) await Promise.all([clinic.runJobs('seal audit trail'), clinic.runJobs('seal audit trail')]);
  }
  return clinic;
}

const faultOf = async ({ db, services }) => (await verifyTrail(db, services.keys)).fault;
const edit = (db, table, id, changes) => db.updateTable(table).set(changes).where('id', '=', id).execute();
const remove = (db, table, column, value) => db.deleteFrom(table).where(column, '=', value).execute();

async function removeSeal(db, id) {
  await remove(db, 'audit_entries', 'sealId', id);
  await remove(db, 'audit_seals', 'id', id);
}

async function insertAgain(db, id, changes = {}) {
  const { id: _, ...entry } = await db.selectFrom('audit_entries').selectAll().where('id', '=', id).executeTakeFirst();
  await db
    .insertInto('audit_entries')
    .values({ ...entry, ...changes })
    .execute();
}

const invented = { action: 'account.read', nonce: null, mac: '1.junk' };

const tamperings = {
  'entry -1 was added': (db) => insertAgain(db, 1, { ...invented, id: -1, sealId: 0 }),
  'seal 0, which held entry 11, was removed': (db) => insertAgain(db, 1, { ...invented, sealId: 0 }),
  'entry 11, not yet sealed, was edited': (db) => insertAgain(db, 1, { ...invented, sealId: null }),
  'entry 11 repeats entry 5': (db) => insertAgain(db, 5, { sealId: null }),
  'entry 11 repeats entry 10': (db) => insertAgain(db, 10),
  'entry 5 in seal 2 was edited': (db) => edit(db, 'audit_entries', 5, { address: '192.0.2.1' }),
  'entry 10, not yet sealed, was edited': (db) => edit(db, 'audit_entries', 10, { action: 'account.read' }),
  'entry 4 in seal 2 was edited': (db) => edit(db, 'audit_entries', 4, { mac: '7.made-with-another-key' }),
  'entry 5 was removed from seal 2': (db) => remove(db, 'audit_entries', 'id', 5),
  'entry 9 was removed from seal 3': (db) => remove(db, 'audit_entries', 'id', 9),
  'entry 10 was added to seal 1': (db) => edit(db, 'audit_entries', 10, { sealId: 1 }),
  'seal 2 was removed': (db) => removeSeal(db, 2),
  'seal 1 was removed': (db) => removeSeal(db, 1),
  'seal 3, which held entry 7, was removed': (db) => remove(db, 'audit_seals', 'id', 3),
  async 'entry 4 in seal 2 was reordered: another stands in its place'(db) {
    for (const [from, to] of [
      [4, 99],
      [6, 4],
      [99, 6],
    ])
      await edit(db, 'audit_entries', from, { id: to });
  },
  async 'seal 2 was edited, or one of its entries removed'(db) {
    const { manifest } = await db.selectFrom('audit_seals').selectAll().where('id', '=', 2).executeTakeFirst();
    await remove(db, 'audit_entries', 'id', 5);
    await edit(db, 'audit_seals', 2, { manifest: manifest.replace(/ 5:\S+/, '') });
  },
};

test.each(Object.entries(tamperings))('verification finds that %s', async (fault, tamper) => {
  const { db, services } = await sealedClinic();
  expect(await verifyTrail(db, services.keys)).toEqual({
    entries: 10,
    unsealed: 1,
    lastSeal: { id: 3, digest: expect.any(String) },
  });
  await tamper(db);
  expect((await verifyTrail(db, services.keys)).fault).toBe(fault);
});

test('an invented entry is named whatever its numbers, before and after the next seal', async () => {
  for (const numbers of [{ sealId: 1.5 }, { sealId: -3 }, { sealId: 99 }, { sealId: null, id: 2 ** 53 + 2 }]) {
    const clinic = await sealedClinic();
    await insertAgain(clinic.db, 1, { ...invented, ...numbers });
    expect(await faultOf(clinic)).toMatch(/entry (11|9007\d+)\b/);
    await clinic.runJobs('seal audit trail');
    expect(await faultOf(clinic)).toMatch(/entry (11|9007\d+)\b/);
  }
});

test.each([
  ['under a running server', false],
  ['while the server is stopped', true],
])('deleting an entry and all seals %s raises an alert, and the check fails for good', async (_, restart) => {
  const clinic = await sealedClinic();
  await remove(clinic.db, 'audit_entries', 'id', 5);
  await clinic.db.deleteFrom('audit_seals').execute();
  await clinic.db.updateTable('audit_entries').set({ sealId: null }).execute();
  if (restart) await clinic.restart();

  await clinic.runJobs('seal audit trail');

  expect(await (await clinic.as('admin')).all('/alerts')).toMatchObject([{ kind: 'audit_tampering' }]);
  await clinic.runJobs('seal audit trail');
  expect(await faultOf(clinic)).toBe(restart ? 'entry 1 in seal 1 was edited' : 'seal 1 was removed');
});

test('equal entries of the first format verify, until one is repeated after the upgrade', async () => {
  const clinic = await ownClinic();
  const { db, keys } = clinic.services;
  const mac = keys.mac('audit', '[1,"account.read",null,null,null,null,null,null]');
  const old = { at: 1, action: 'account.read', mac };
  await db.insertInto('audit_entries').values([old, old]).execute();
  await clinic.as(memberRole);
  await clinic.runJobs('seal audit trail');
  expect(await verifyTrail(db, keys)).toEqual({ entries: 3, unsealed: 0, lastSeal: expect.anything() });

  await insertAgain(db, 1, { sealId: null });
  expect(await faultOf(clinic)).toBe('entry 4 repeats entry 1');
});

test('`audit verify` passes a whole trail, and with the log notices an end that was cut off or rewritten', async () => {
  const clinic = await sealedClinic();
  const log = join(clinic.dataDir, 'kept-elsewhere.log');
  function verify() {
    writeFileSync(log, clinic.logs.map((line) => JSON.stringify(line)).join('\n'));
    return runCommand(['audit', 'verify', '--log', log], clinic.settings);
  }
  expect(await verify()).toMatchObject({ code: 0, stdout: expect.stringContaining('Entries: 10') });

  await removeSeal(clinic.db, 3);
  expect(await verify()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('ends at seal 2, but the log has seal 3'),
  });

  await clinic.restart();
  await clinic.runJobs('seal audit trail');
  expect(await verify()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('seal 3 is not the one in the log'),
  });
});

test('a running server seals new entries by itself', async () => {
  const clinic = await ownClinic({}, { jobs: true });
  await clinic.as(memberRole);
  await expect
    .poll(() => verifyTrail(clinic.db, clinic.services.keys), { timeout: 30_000 })
    .toMatchObject({ entries: 1, unsealed: 0 });
});

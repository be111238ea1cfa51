import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { readArchive } from '../../../src/server/security/audit/archive-file.ts';
import { archiveTrail } from '../../../src/server/security/audit/archiving.ts';
import { verifyTrail } from '../../../src/server/security/audit/verify.ts';
import { ok } from '../../support/client.ts';
import { runCommand } from '../../support/command.ts';
import { dump } from '../../support/dump.ts';
import { ownClinic } from '../../support/vitest.ts';

const tables = ['audit_archives', 'audit_entries', 'audit_seals'];

async function trailIn(db) {
  const kept = {};
  for (const table of tables) kept[table] = await db.selectFrom(table).selectAll().execute();
  return kept;
}

async function putBack(db, kept) {
  for (const table of tables) await db.deleteFrom(table).execute();
  for (const table of tables) if (kept[table].length) await db.insertInto(table).values(kept[table]).execute();
}

/** A site where an administrator has opened one person's profile in each of three years long past, and today. */
async function oldSite() {
  const clinic = await ownClinic({}, { at: '2020-06-01' });
  const [admin, member] = [await clinic.person('admin'), await clinic.person(memberRole)];
  for (const time of ['2020-06-01', '2021-06-01', '2022-06-01', Date.now()]) {
    clinic.setTime(time);
    ok(await (await clinic.visitor().signIn(admin)).get(`/users/${member.id}`));
    await clinic.runJobs('seal audit trail');
  }
  const pathOf = (year) => join(clinic.dataDir, `${year}.archive`);
  const archive = (year) => archiveTrail(clinic.services, pathOf(year), Date.UTC(year + 1, 0));
  const { db, keys, config } = clinic.services;
  /** The database then looks as it does after a kill between the writing of the file and its noting. */
  async function killedRun(year, name) {
    const kept = await trailIn(db);
    await archiveTrail(clinic.services, pathOf(name), Date.UTC(year + 1, 0));
    await putBack(db, kept);
  }
  /** Lets `meanwhile` happen once a run has chosen its seals, and before it reads them. */
  function interrupted(year, name, meanwhile) {
    let happened;
    const asksForKeys = new WeakSet();
    const plugin = {
      transformQuery({ node, queryId }) {
        if (JSON.stringify(node).includes('key_checks')) asksForKeys.add(queryId);
        return node;
      },
      async transformResult({ result, queryId }) {
        if (asksForKeys.has(queryId)) happened ??= meanwhile();
        await happened;
        return result;
      },
    };
    return archiveTrail({ ...clinic.services, db: db.withPlugin(plugin) }, pathOf(name), Date.UTC(year + 1, 0));
  }
  const verify = (...names) => runCommand(['audit', 'verify', '--archive', ...names.map(pathOf)], clinic.settings);
  const fault = async (...years) =>
    (
      await verifyTrail(
        db,
        keys,
        undefined,
        years.map((year) => readArchive(config.keysFile, pathOf(year))),
      )
    ).fault;
  return { clinic, db, admin, member, pathOf, archive, killedRun, interrupted, verify, fault };
}

test('old periods go into encrypted files that verify with the rest and can be read, and the log says how far back it reaches', async () => {
  const { clinic, db, admin, member, pathOf } = await oldSite();
  const audit = (...args) => runCommand(['audit', ...args], clinic.settings);
  const before = (await dump(db)).audit_entries.length;
  for (const year of [2020, 2021])
    expect((await audit('archive', pathOf(year), '--before', `${year + 1}-01-01`)).stdout).toMatch(
      /^Moved \d+ entries/,
    );
  await clinic.runJobs('seal audit trail');

  expect((await audit('verify', '--archive', pathOf(2021))).stdout).toMatch(
    /is whole\..*2020-06-01\S+ was not checked.*2021-06-01\S+ is whole/s,
  );
  expect((await audit('verify', '--archive', pathOf(2021), pathOf(2020))).stdout).toContain(`Entries: ${before + 2},`);
  expect(readFileSync(pathOf(2020)).includes(member.id)).toBe(false);
  expect(JSON.parse((await audit('read', pathOf(2020), '--about', member.login)).stdout)).toMatchObject({
    action: 'account.read',
    actorLogin: admin.login,
  });

  const log = ok(await (await clinic.visitor().signIn(member)).get('/me/access-log?othersOnly=true'));
  expect([log.items.length, log.archivedUntil.slice(0, 10)]).toEqual([2, '2021-06-01']);
});

test('nothing goes from the last year, from a trail that is broken, or into a file that cannot be written', async () => {
  const { clinic, db, pathOf, archive } = await oldSite();
  await db.updateTable('audit_entries').set({ detail: 'edited' }).where('sealId', '=', 2).execute();
  const before = await dump(db);
  await expect(archive(new Date().getUTCFullYear())).rejects.toThrow(/last year stays/);
  await expect(archive(2021)).rejects.toThrow(/broken: entry \d+ in seal 2 was edited/);
  await expect(archiveTrail(clinic.services, join(pathOf(2020), 'nowhere'), Date.UTC(2021, 0))).rejects.toThrow(
    /Cannot write/,
  );
  expect([await dump(db), readdirSync(clinic.dataDir).filter((name) => name.includes('archive'))]).toEqual([
    before,
    [],
  ]);
});

test('a run that was stopped before it had deleted everything verifies, and the next one finishes it', async () => {
  const { db, pathOf, archive, fault } = await oldSite();
  const seals = await db.selectFrom('audit_seals').selectAll().where('id', '=', 2).execute();
  const entries = await db.selectFrom('audit_entries').selectAll().where('sealId', '=', 2).execute();
  await archive(2021);
  const after = await dump(db);
  await db.insertInto('audit_entries').values(entries).execute();
  expect(await fault(2021)).toMatch(/added to an archived seal/);
  await db.insertInto('audit_seals').values(seals).execute();
  expect(await fault(2021)).toBeUndefined();
  expect([await archive(2020), existsSync(pathOf(2020)), await dump(db)]).toEqual([0, false, after]);
});

test('the loser of two runs goes on from the winner, and still reports a real fault', async () => {
  const { db, pathOf, archive, interrupted, fault } = await oldSite();
  const kept = await trailIn(db);
  expect(await interrupted(2020, 'loser', () => archive(2020))).toBe(0);
  expect([existsSync(pathOf('loser')), await fault(2020)]).toEqual([false, undefined]);

  await putBack(db, kept);
  expect(await interrupted(2022, 'rest', () => archive(2021))).toBeGreaterThan(0);
  expect(await fault(2021, 'rest')).toBeUndefined();

  await putBack(db, kept);
  rmSync(pathOf(2020));
  await db.deleteFrom('audit_seals').where('id', '=', 2).execute();
  await expect(interrupted(2022, 'loser', () => archive(2020))).rejects.toThrow(/broken: seal 2 was removed/);
});

test('the file of a killed run is a spare copy, whatever the next run has archived', async () => {
  const { db, archive, killedRun, verify, fault } = await oldSite();
  const kept = await trailIn(db);
  await killedRun(2021, 'left');
  const spare = {
    code: 0,
    stdout: expect.stringMatching(`whole. Entries: ${kept.audit_entries.length},[^]*left.archive is a spare copy`),
  };
  expect(await verify('left')).toMatchObject(spare);

  for (const year of [2020, 2021, 2022]) {
    await putBack(db, kept);
    await archive(year);
    expect(await fault('left', year)).toBeUndefined();
  }
  expect(await verify('left')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^\S+ may be a spare copy .* give the archive up to 2022-06-01/),
  });
});

test('a restore from before two archives makes spare copies of both', async () => {
  const { db, archive, verify, fault } = await oldSite();
  const kept = await trailIn(db);
  for (const year of [2020, 2021]) await archive(year);
  await putBack(db, kept);
  expect(await verify(2020, 2021)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/2020.archive is a spare copy.*2021.archive is a spare copy/s),
  });

  await archive(2022);
  expect(await fault(2021, 2020, 2022)).toBeUndefined();
});

test('of two runs that have both written their file, the slower says to delete its own, which is a spare copy', async () => {
  const { clinic, db, pathOf, archive, fault } = await oldSite();
  // Its first transaction is the one that notes the archive.
  const transaction = () => ({ execute: (work) => archive(2020).then(() => db.transaction().execute(work)) });
  const slower = { ...clinic.services, db: Object.assign(db.withoutPlugins(), { transaction }) };

  await expect(archiveTrail(slower, pathOf('slower'), Date.UTC(2022, 0))).rejects.toThrow(/delete .*slower/);

  expect(await fault(2020, 'slower')).toBeUndefined();
  rmSync(pathOf('slower'));
  expect(await fault(2020)).toBeUndefined();
});

test('the draft of a killed run is passed over, and named', async () => {
  const { clinic, pathOf } = await oldSite();
  const draft = `${pathOf(2020)}.0123abcd.partial`;
  writeFileSync(draft, '');
  expect(await runCommand(['audit', 'verify', '--archive', draft], clinic.settings)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`${draft} was not checked`),
  });
});

test('a file is no spare copy if the trail has lost its seals, has others in their place, or tells of its archive', async () => {
  const { clinic, db, admin, archive, killedRun, fault } = await oldSite();
  const kept = await trailIn(db);
  await archive(2020);
  await db.deleteFrom('audit_archives').execute();
  await db
    .insertInto('audit_seals')
    .values(kept.audit_seals.filter(({ id }) => id === 1))
    .execute();
  await db
    .insertInto('audit_entries')
    .values(kept.audit_entries.filter(({ sealId }) => sealId === 1))
    .execute();
  expect([await fault(), await fault(2020)]).toEqual([undefined, 'the archive from seal 1 was removed']);

  await putBack(db, kept);
  await killedRun(2021, 'left');
  await db.deleteFrom('audit_entries').where('sealId', '>', 1).execute();
  await db.deleteFrom('audit_seals').where('id', '>', 1).execute();
  expect([await fault(), await fault('left')]).toEqual([undefined, 'a file is not one of its archives']);

  // As after a restart.
  clinic.services.trail.lastSeal = kept.audit_seals.find(({ id }) => id === 1);
  for (const time of ['2021-07-01', '2022-07-01', Date.now()]) {
    clinic.setTime(time);
    await clinic.visitor().signIn(admin);
    await clinic.runJobs('seal audit trail');
  }
  expect([await fault(), await fault('left')]).toEqual([undefined, 'a file is not one of its archives']);
  await archive(2022);
  expect([await fault(2022), await fault('left', 2022)]).toEqual([undefined, 'a file is not one of its archives']);
});

test('nobody without the key can pass a cut-off start for an archive, or change one', async () => {
  const { db, pathOf, archive, fault } = await oldSite();
  for (const year of [2020, 2021]) await archive(year);
  const bytes = readFileSync(pathOf(2020));
  bytes[bytes.length - 40] ^= 1;
  writeFileSync(pathOf(2020), bytes);
  await expect(fault(2020)).rejects.toThrow(/2020.archive: .*damaged/);

  const { digest } = await db.selectFrom('audit_seals').select('digest').where('id', '=', 3).executeTakeFirst();
  await db.updateTable('audit_archives').set({ lastSealId: 3, digest }).where('id', '=', 2).execute();
  expect(await fault()).toBe('the archive from seal 2 was edited');
  await expect(archive(2021)).rejects.toThrow(/broken/);
  expect((await dump(db)).audit_seals).toHaveLength(2);
  await db.deleteFrom('audit_archives').execute();
  expect(await fault()).toBe('seal 1 was removed');
});

test('a forged archive cannot make the next run delete what no file holds', async () => {
  const { db, archive } = await oldSite();
  const { digest, at } = await db.selectFrom('audit_seals').selectAll().where('id', '=', 1).executeTakeFirst();
  await db.insertInto('audit_archives').values({ id: 1, lastSealId: 1, digest, until: at, mac: 'forged' }).execute();
  const before = await dump(db);
  await expect(archive(2021)).rejects.toThrow(/broken: the archive from seal 1 was edited/);
  expect(await dump(db)).toEqual(before);
});

test('a trail that was emptied after an archive is broken, and what is sealed afresh is not taken for archived', async () => {
  const { clinic, db, admin, archive, fault } = await oldSite();
  await archive(2020);
  for (const table of ['audit_entries', 'audit_seals']) await db.deleteFrom(table).execute();
  // As after a restart.
  clinic.services.trail.lastSeal = { id: 0, digest: '' };
  await clinic.visitor().signIn(admin);
  await clinic.runJobs('seal audit trail');
  const before = await dump(db);
  expect.soft(await fault(2020)).toBe('seal 2 was removed');
  await archive(2021);
  expect(await dump(db)).toEqual(before);
});

test('a file that holds only the end of an archive does not pass for it', async () => {
  const { db, archive, fault } = await oldSite();
  const rows = (table) => db.selectFrom(table).selectAll().execute();
  const backup = { audit_entries: await rows('audit_entries'), audit_seals: await rows('audit_seals') };
  for (const year of [2020, 2022]) await archive(year);
  for (const table of ['audit_archives', ...Object.keys(backup)]) await db.deleteFrom(table).execute();
  for (const [table, kept] of Object.entries(backup)) await db.insertInto(table).values(kept).execute();
  await archive(2023);
  expect([await fault(2023), await fault(2022)]).toEqual([undefined, 'a file is not one of its archives']);
});

test('nobody is told to remove an archive to free its name', async () => {
  const { clinic, pathOf, archive, interrupted } = await oldSite();
  await archive(2020);
  await expect(archiveTrail(clinic.services, pathOf(2020), Date.UTC(2022, 0))).rejects.toThrow(/only copy/);
  await expect(interrupted(2021, 'same', () => writeFileSync(pathOf('same'), ''))).rejects.toThrow(/only copy/);
});

test('an archive names a member of staff whose account has since gone', async () => {
  const { clinic, db, admin, member, pathOf, archive } = await oldSite();
  await archive(2020);
  for (const table of ['sessions', 'known_clients', 'name_parts'])
    await db.deleteFrom(table).where('userId', '=', admin.id).execute();
  await db.deleteFrom('users').where('id', '=', admin.id).execute();
  const { stdout } = await runCommand(['audit', 'read', pathOf(2020), '--about', member.login], clinic.settings);
  expect(JSON.parse(stdout).actorLogin).toBe(admin.login);
});

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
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
  const fault = async (...years) =>
    (
      await verifyTrail(
        db,
        keys,
        undefined,
        years.map((year) => readArchive(config.keysFile, pathOf(year))),
      )
    ).fault;
  return { clinic, db, admin, member, pathOf, archive, fault };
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
  expect([await archive(2021), (await dump(db)).audit_seals.length]).toEqual([0, 2]);
  await db.deleteFrom('audit_archives').execute();
  expect(await fault()).toBe('seal 1 was removed');
});

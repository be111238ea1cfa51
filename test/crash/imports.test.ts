import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { hour } from '../../src/server/platform/clock.ts';
import { openDatabase } from '../../src/server/platform/db/open.ts';
import { ok } from '../support/client.ts';
import { upload } from '../support/clinic/import.ts';
import { inventedPatientsCsv, workbook } from '../support/clinic/patient-lists.ts';
import { runCommand } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { kills, openPractice, repeats, seededRandom, timeForKills } from './practice.ts';

async function openDesk(settings = {}) {
  const { clinic, spawn, start } = await openPractice();
  await clinic.open();
  const desk = await clinic.as('admin');
  await clinic.stop();
  return { clinic, desk, spawn, start: () => start(settings) };
}

test('a server that is killed during an import starts again with none of the list, or with all of it', async () => {
  const { clinic, desk, start } = await openDesk();
  const db = await openDatabase(clinic.services.config);
  const count = async (table) => (await db.selectFrom(table).select('id').execute()).length;
  const [rows, before] = [8000, await count('users')];
  const imported = async () => (await count('users')) - before;

  async function killOnce(hasBegun) {
    const server = await start();
    const answer = upload(server.serving(desk), inventedPatientsCsv(rows)).catch(() => 'none');
    await eventually(hasBegun, 'the import has got far enough');
    await server.stop('SIGKILL');
    expect(await answer).toBe('none');
  }
  async function afterRestart() {
    const server = await start();
    const found = await imported();
    await server.stop();
    return found;
  }

  await killOnce(async () => (await count('import_batches')) > 0);
  expect(await afterRestart()).toBe(0);

  await killOnce(async () => (await imported()) > 0);
  expect(await imported()).toBeLessThan(rows);
  expect(await afterRestart()).toBe(rows);

  await db.destroy();
  expect((await runCommand(['audit', 'verify'], clinic.settings)).code).toBe(0);
});

test(`${kills} kills at any moment of an import leave all of its list or none`, timeForKills, async () => {
  const { clinic, desk, spawn, start } = await openDesk();
  const db = await openDatabase(clinic.services.config);
  onTestFinished(() => db.destroy());
  const [rows, random] = [1000, seededRandom()];
  const countOf = async (query) =>
    Number((await query.select(({ fn }) => fn.countAll().as('count')).executeTakeFirst()).count);
  // Everyone on the lists has a phone, and nobody else has.
  const listed = db.selectFrom('users').where('phone', 'is not', null);
  const entries = (action) => countOf(db.selectFrom('audit_entries').where('action', '=', action));
  const outcomes = { none: 0, finishedByRestart: 0, whole: 0, restartsKilled: 0 };

  // The kills are spread over the time that an undisturbed import takes on this machine, and a little more.
  let server = await start();
  const began = performance.now();
  expect(ok(await upload(server.serving(desk), inventedPatientsCsv(rows))).created).toBe(rows);
  let span = 1.2 * (performance.now() - began);

  for (let kill = 0; kill < kills; kill++) {
    const before = await countOf(listed);
    const saved = async () => (await countOf(listed)) - before;
    // A list that left nothing is sent again, as its owner would.
    const answer = upload(server.serving(desk), inventedPatientsCsv(rows, before)).catch(() => undefined);
    await sleep(random() * span);
    expect(await server.stop('SIGKILL')).toBe('SIGKILL');
    const [answered, atKill, killsRestart] = [await answer, await saved(), random() < 0.5];
    if (answered) expect([ok(answered).created, atKill]).toEqual([rows, rows]);

    if (killsRestart && atKill > 0 && atKill < rows) {
      const restart = await spawn();
      await eventually(async () => (await saved()) > atKill, 'the restart saves more');
      await restart.stop('SIGKILL');
      outcomes.restartsKilled++;
    }
    server = await start();
    const found = await saved();
    expect(atKill ? [rows] : [0, rows]).toContain(found);
    expect(await entries('account.imported')).toBe(before + found);
    expect(await entries('patients.imported')).toBe((before + found) / rows);
    outcomes[found === 0 ? 'none' : atKill < rows ? 'finishedByRestart' : 'whole']++;
    // The machine's speed changes during a run, and the kills must keep reaching every stage.
    if (found === 0) span *= 1.15;
    if (atKill === rows) span *= 0.75;
  }
  await server.stop();

  const phones = (await listed.select('phone').execute()).map(({ phone }) => phone);
  expect(new Set(phones).size).toBe(phones.length);
  expect(await countOf(listed.where('id', 'not in', db.selectFrom('name_parts').select('userId')))).toBe(0);
  expect((await runCommand(['audit', 'verify'], clinic.settings)).code).toBe(0);

  // What was set aside and never decided is deleted, and not saved late.
  await clinic.open();
  clinic.advance(2 * hour);
  await clinic.runJobs('resume imports');
  expect([await countOf(db.selectFrom('import_batches')), await countOf(listed)]).toEqual([0, phones.length]);
  console.log(`Lists of ${rows} after a kill: ${JSON.stringify(outcomes)}.`);
});

test('hostile workbooks get an answer from a server with a heap of 512 MB', async () => {
  const { desk, start } = await openDesk({ NODE_OPTIONS: '--max-old-space-size=512' });
  const server = await start();
  const send = (file) => upload(server.serving(desk), file);
  const header = ['Imię', 'Nazwisko'];
  const headerRow = `<row>${header.map((text) => `<c t="str"><v>${text}</v></c>`).join('')}</row>`;
  const withSheet = (xml, text = '') =>
    workbook([[[text]]], { level: 9, parts: { 'xl/worksheets/sheet0.xml': `<sheet>${headerRow}${xml}</sheet>` } });

  const oneText = withSheet(`<row>${'<c t="s"><v>0</v></c>'.repeat(2)}</row>`.repeat(99_000), 'ż '.repeat(500));
  expect(ok(await send(oneText))).toMatchObject({ created: 0, problemCount: 2 * 99_000 });

  expect((await send(withSheet('<a/> '.repeat(25_000_000)))).outcome).toBe('413 too_large');
  expect((await send(withSheet(`<row><c>${'<v>1234567890</v>'.repeat(7_000_000)}`))).outcome).toBe('413 too_large');

  const rows = repeats(20_000, 1000);
  let seed = 1;
  const letter = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return String.fromCharCode(97 + (seed % 26));
  };
  const name = () => Array.from({ length: 100 }, letter).join('');
  const longNames = workbook([[header, ...Array.from({ length: rows }, () => [name(), name()])]]);
  expect(ok(await send(longNames)).created).toBe(rows);

  expect(await server.health()).toBe(200);
}, 600_000);

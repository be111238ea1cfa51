import { expect, test } from 'vitest';
import { openDatabase } from '../../src/server/platform/db/open.ts';
import { ok } from '../support/client.ts';
import { upload } from '../support/clinic/import.ts';
import { inventedPatientsCsv, workbook } from '../support/clinic/patient-lists.ts';
import { runCommand } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { openPractice, repeats } from './practice.ts';

async function openDesk(settings = {}) {
  const { clinic, start } = await openPractice();
  await clinic.open();
  const desk = await clinic.as('admin');
  await clinic.stop();
  return { clinic, desk, start: () => start(settings) };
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

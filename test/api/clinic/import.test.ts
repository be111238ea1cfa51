import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { progressMediaType } from '../../../src/contract/headers.ts';
import { importQueue } from '../../../src/server/clinic/import/import.ts';
import { verifyTrail } from '../../../src/server/security/audit/verify.ts';
import { ok } from '../../support/client.ts';
import { upload } from '../../support/clinic/import.ts';
import { inventedPatientsCsv, peselFor } from '../../support/clinic/patient-lists.ts';
import { runCommand } from '../../support/command.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
const desk = await clinic.as('staff');

// Invented people.
const list = (...rows) => ['Imię,Nazwisko,PESEL,Data urodzenia,Telefon', ...rows].join('\n');
const search = async (q) => ok(await desk.post('/users/search', { q })).items;
const countUsers = async () => (await clinic.db.selectFrom('users').select('id').execute()).length;
const lastEntry = () => clinic.db.selectFrom('audit_entries').selectAll().orderBy('id', 'desc').executeTakeFirst();

test('imported patients are found by name, PESEL and phone, and have no password until given one', async () => {
  const pesel = peselFor('1961-05-06', 9001);
  expect(ok(await upload(desk, list(`Łucja,Źdźbło,${pesel},,601-000-001`)))).toMatchObject({ created: 1, skipped: 0 });

  const [patient] = await search('zdzblo luc');
  expect(patient).toMatchObject({ login: 'lucja.zdzblo', roles: ['patient'], birthDate: '1961-05-06', pesel });
  expect(patient.hasPassword).toBe(false);
  expect([await search(pesel), await search('601000001')]).toEqual([[patient], [patient]]);
  const { initialPassword } = ok(await desk.post(`/users/${patient.id}/password-reset`));
  expect((await clinic.visitor().trySignIn({ login: patient.login, password: initialPassword })).status).toBe(200);
});

test('each imported patient has an audit entry that names who imported them', async () => {
  ok(await upload(desk, list('Ewa,Wpisana', 'Adam,Wpisany')));
  expect(await lastEntry()).toMatchObject({ action: 'patients.imported', actorId: desk.id });

  const entries = await clinic.db
    .selectFrom('audit_entries')
    .selectAll()
    .where('action', '=', 'account.imported')
    .execute();
  const patients = await search('wpisan');
  expect(patients.map(({ id }) => entries.find(({ subjectId }) => subjectId === id)?.actorId)).toEqual([
    desk.id,
    desk.id,
  ]);
  await clinic.runJobs('seal audit trail');
  expect((await verifyTrail(clinic.db, clinic.services.keys)).fault).toBeUndefined();
});

test('a dry run counts, creates nobody and is audited as a preview', async () => {
  expect(ok(await upload(desk, list('Ewa,Podglądana'), 'dryRun=true')).created).toBe(1);

  expect(await lastEntry()).toMatchObject({ action: 'patients.import_previewed', actorId: desk.id });
  expect(await search('podgladana')).toEqual([]);
});

test('one bad row keeps every row out, and all problems are counted', async () => {
  const report = ok(await upload(desk, list('Ewa,Poprawna', ...Array(250).fill('Adam,Błędny,123'))));

  expect(report).toMatchObject({ created: 0, problemCount: 250 });
  expect(report.problems).toHaveLength(200);
  expect(report.problems[0]).toEqual({ row: 3, column: 'PESEL', code: 'invalid_pesel', value: '123' });
  expect(await search('poprawna')).toEqual([]);
});

test('a second run creates nobody, whether or not they have a PESEL or a date of birth', async () => {
  const file = list(`Ewa,Dwukrotna,${peselFor('1970-01-01', 9002)}`, 'Jan,Dwukrotny,,1971-01-01', 'Ola,Dwukrotna');

  expect(ok(await upload(desk, file))).toMatchObject({ created: 3, skipped: 0 });
  expect(ok(await upload(desk, file))).toMatchObject({ created: 0, skipped: 3, warnings: [] });
});

test.each([
  ['with PESELs', inventedPatientsCsv(600)],
  ['without PESELs', list(...Array.from({ length: 600 }, (_, number) => `Ewa,Naraz${number}`))],
])('three imports of one list %s at once create each patient once', async (_, file) => {
  const before = await countUsers();

  const reports = (await Promise.all([1, 2, 3].map(() => upload(desk, file)))).map(ok);

  expect(reports.map(({ created }) => created).sort()).toEqual([0, 0, 600]);
  expect(await countUsers()).toBe(before + 600);
});

test('while five imports are under way or waiting, a sixth gets 503', async () => {
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const others = Array.from({ length: 5 }, () => importQueue.run(true, () => held));

  const refused = await upload(desk, list('Ewa,Szósta'));
  release();
  await Promise.all(others);

  expect(refused.outcome).toBe('503 busy');
  expect(ok(await upload(desk, list('Ewa,Szósta'))).created).toBe(1);
});

test('namesakes with different PESELs are different patients, each with a login', async () => {
  await clinic.person('doctor', { login: 'jan.imiennik' });
  const rows = Array.from({ length: 40 }, (_, serial) => `Jan,Imiennik,${peselFor('1980-01-01', serial)}`);

  expect(ok(await upload(desk, list(...rows)))).toMatchObject({ created: 40, warnings: [] });
});

test('a repeated row is skipped, but one PESEL with two names is a problem', async () => {
  const row = `Ewa,Powtórzona,${peselFor('1981-01-01', 9003)}`;

  expect(ok(await upload(desk, list(row, row.replace('Ewa', 'Ola')))).problems).toEqual([
    { row: 3, column: 'PESEL', code: 'conflicting_rows', otherRow: 2 },
  ]);
  expect(ok(await upload(desk, list(row, row, 'Jan,Powtórzony', 'JAN,Powtorzony')))).toMatchObject({
    created: 2,
    skipped: 2,
    warnings: [
      { row: 3, code: 'repeated_row', otherRow: 2 },
      { row: 5, code: 'repeated_row', otherRow: 4 },
    ],
  });
});

test('a registered patient is never changed, a likely duplicate draws a warning, and the patient sees both', async () => {
  const patient = await clinic.as('patient', { firstName: 'Ewa', lastName: 'Znana', birthDate: '1982-02-02' });

  const report = ok(await upload(desk, list('Znana,Ewa,,1982-02-02,601000002', 'Ewa,Znana', 'Ewa,Znana,,1999-09-09')));

  expect(report).toMatchObject({ created: 2, skipped: 1 });
  expect(report.warnings).toEqual([
    { row: 2, code: 'details_differ', name: 'Znana Ewa', fields: ['phone'] },
    { row: 3, code: 'likely_duplicate', name: 'Ewa Znana' },
    { row: 4, code: 'likely_duplicate', name: 'Ewa Znana', otherRow: 3 },
  ]);
  expect(await patient.all('/me/access-log')).toMatchObject([{ action: 'account.listed', actor: { role: 'staff' } }]);
  expect(ok(await patient.get(`/users/${patient.id}`)).phone).toBeUndefined();
});

test('of an account that is not a patient, a preview tells only that its PESEL is taken', async () => {
  const pesel = peselFor('1966-06-06', 9004);
  await clinic.person('admin', { firstName: 'Ewa', lastName: 'Ukryta', pesel });

  const byName = ok(await upload(desk, list('Ewa,Ukryta,,1966-06-06'), 'dryRun=true'));
  const byPesel = await upload(desk, list(`Ola,Inna,${pesel}`), 'dryRun=true');

  expect(byName).toMatchObject({ created: 1, skipped: 0, warnings: [] });
  expect(byPesel.body).toMatchObject({ warnings: [], problems: [{ row: 2, column: 'PESEL', code: 'pesel_taken' }] });
  expect(byPesel.text).not.toContain('Ukryta');
});

test.each(['patient', 'doctor'])('a %s cannot import', async (role) => {
  expect((await upload(await clinic.as(role), list('Ewa,Próbna'))).outcome).toBe('403 forbidden');
});

test('a client that asks for progress gets each stage and then the report', async () => {
  const { text } = await upload(desk, inventedPatientsCsv(1000, 1000), '', { accept: progressMediaType });
  const lines = text.trim().split('\n').map(JSON.parse);

  expect(lines.pop().result.created).toBe(1000);
  expect([...new Set(lines.map(({ progress }) => progress.stage))]).toEqual(['reading', 'checking', 'saving']);
  expect(lines.at(-1).progress).toEqual({ stage: 'saving', done: 1000, total: 1000 });
});

test('the import command previews, names problems by row, and imports into the running clinic', async () => {
  const path = join(clinic.dataDir, 'list.csv');
  const run = (...args) => runCommand(['import', path, ...args], clinic.settings);
  writeFileSync(path, list('Ewa,Konsolowa,,01/03/1990'));

  const [unsettled, previewed] = await Promise.all([run(), run('--dry-run', '--date-order', 'day-first')]);
  expect(unsettled.code).toBe(1);
  expect(unsettled.stdout).toContain('Row 2, Data urodzenia "01/03/1990": The day and the month');
  expect(previewed.stdout).toContain('Row 2: Ewa | Konsolowa | 1990-03-01\nWould create: 1.');
  expect(await search('konsolowa')).toEqual([]);

  expect((await run('--date-order', 'day-first')).stdout).toContain('Created: 1.');
  expect(await lastEntry()).toMatchObject({ action: 'patients.imported', actorId: null });
  expect(await search('konsolowa')).toMatchObject([{ birthDate: '1990-03-01' }]);
});

test('the import command maps columns, leaves out and fills in', async () => {
  const pesel = peselFor('1955-05-05', 9005);
  await clinic.person('patient', { firstName: 'Ewa', lastName: 'Flagowa', pesel });
  const path = join(clinic.dataDir, 'odd.csv');
  writeFileSync(path, `Kto;Ród;Nr;Dzwonić\nEwa;Flagowa;${pesel};601000009\nJan;Flagowy;;12\nOla;Flagowa;;\nRazem: 3`);
  const run = (...args) => runCommand(['import', path, ...args], clinic.settings);

  const [unmapped, twice] = await Promise.all([run(), run('--columns', 'fullName,phone,phone')]);
  expect(unmapped.stdout).toContain('Column B "Ród": Flagowa | Flagowy');
  expect(unmapped.stderr).toContain('(--columns)');
  expect(twice.stderr).toContain('once each');

  const choices = '--columns firstName,lastName,pesel,phone --leave-out cells --skip-rows 4 --fill-in';
  const { stdout } = await run(...choices.split(' '));
  expect(stdout).toContain('Left out a cell of row 3, Jan Flagowy, Dzwonić "12": This is not a valid phone number');
  expect(stdout).toContain('Left out row 4, Ola Flagowa: As asked.');
  expect(stdout).toContain('Created: 1. Skipped: 1.\nFilled in: 1.');
  expect(await search('601000009')).toMatchObject([{ pesel }]);
});

test('a preview goes into the log of each patient whom it matches, with or without a warning', async () => {
  const pesel = peselFor('1956-05-05', 9006);
  const byPesel = await clinic.as('patient', { firstName: 'Ewa', lastName: 'Dopasowana', pesel });
  const byDate = await clinic.as('patient', { firstName: 'Jan', lastName: 'Dopasowany', birthDate: '1957-05-05' });
  const stranger = await clinic.as('patient', { firstName: 'Jan', lastName: 'Dopasowany', birthDate: '1999-05-05' });
  const file = list(...Array(300).fill('Adam,Błędny,123'), `Ewa,Dopasowana,${pesel}`, 'Jan,Dopasowany,,1957-05-05');

  expect(ok(await upload(desk, file, 'dryRun=true'))).toMatchObject({ skipped: 2, warnings: [] });

  for (const patient of [byPesel, byDate]) {
    expect(await patient.all('/me/access-log')).toMatchObject([{ action: 'account.listed', actor: { role: 'staff' } }]);
  }
  expect(await stranger.all('/me/access-log')).toEqual([]);
});

test('a list with her former name does not bring a patient in again', async () => {
  const pesel = peselFor('1991-01-01', 9007);
  const file = list('Ewa,Panieńska,,1990-01-01', `Ola,Panieńska,${pesel}`);
  ok(await upload(desk, file));
  for (const { id } of await search('panienska')) ok(await desk.patch(`/users/${id}`, { lastName: 'Zamężna' }));

  expect(ok(await upload(desk, file))).toMatchObject({
    created: 0,
    skipped: 2,
    warnings: [{ row: 2, code: 'details_differ' }],
  });
});

test('a known patient is found behind more than a page of namesakes', async () => {
  const born = (number) => new Date(Date.UTC(1950, 0, number + 1)).toISOString().slice(0, 10);
  const file = list(...Array.from({ length: 1100 }, (_, number) => `Jan,Pospolity,,${born(number)}`));

  expect(ok(await upload(desk, file)).created).toBe(1100);
  expect(ok(await upload(desk, file, 'dryRun=true'))).toMatchObject({ created: 0, skipped: 1100 });
});

test.each([
  ['Imię,Nazwisko\nSuharto,', { firstName: 'Suharto', lastName: '' }],
  ['Imię,Nazwisko\n,Sukarno', { firstName: '', lastName: 'Sukarno' }],
  ['Imię i nazwisko,PESEL\nWiranto,', { firstName: '', lastName: 'Wiranto' }],
])('someone with one name is imported once, with a warning: %j', async (file, names) => {
  const name = names.firstName || names.lastName;

  expect(ok(await upload(desk, file))).toMatchObject({ created: 1, warnings: [{ row: 2, code: 'one_name', name }] });
  expect(ok(await upload(desk, file))).toMatchObject({ created: 0, skipped: 1 });
  expect(await search(name)).toMatchObject([{ ...names, login: name.toLowerCase() }]);
});

import { describe, expect, test } from 'vitest';
import { clinicLimits } from '../../../src/contract/clinic/limits.ts';
import { progressMediaType } from '../../../src/contract/headers.ts';
import { minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { upload } from '../../support/clinic/import.ts';
import { peselFor, workbook } from '../../support/clinic/patient-lists.ts';
import { longSessions } from '../../support/clinic.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic(longSessions);
const desk = await clinic.as('staff');

// Invented people.
const list = (...rows) => ['Imię;Nazwisko;PESEL;Data urodzenia;Telefon;E-mail', ...rows].join('\n');
const search = async (q) => ok(await desk.post('/users/search', { q })).items;
const preview = (file, query = '') => upload(desk, file, `dryRun=true&${query}`);
const outline = async (file) =>
  ok(await desk.post('/patients/import/outline', Buffer.from(file), { 'content-type': 'text/csv' }));

describe('columns', () => {
  const unknown = [['Kartoteka'], ['Ród', 'Wołany', 'Uwagi', 'Kontakt'], ['Próbna', 'Ewa', 'a, b', '601000001']];
  const ewa = { firstName: 'Ewa', lastName: 'Próbna', phone: '+48 601 000 001' };

  test.each([
    ['CSV', unknown.map((row) => row.join(';')).join('\n')],
    ['a workbook behind its cover sheet', workbook([[['Okładka']], unknown])],
  ])('unknown headers in %s are shown, and read once reception says what they are', async (_, file) => {
    expect((await preview(file)).body.cause).toBe('no_header');
    expect(await outline(file)).toEqual({
      headerRow: 2,
      columns: unknown[1].map((header) => ({ header, field: null })),
      rows: unknown.map((cells, index) => ({ row: index + 1, cells })),
    });
    expect(ok(await preview(file, 'columns=lastName,firstName,,phone')).preview).toEqual([{ row: 3, ...ewa }]);
  });

  test('of two phone columns, the chosen one is read', async () => {
    const file = 'Imię;Nazwisko;Telefon;Telefon komórkowy\nEwa;Próbna;221234567;601000001';

    expect((await preview(file)).body.cause).toBe('duplicate_column');
    expect(ok(await preview(file, 'columns=firstName,lastName,,phone')).preview).toEqual([{ row: 2, ...ewa }]);
  });

  test('a list with no header loses no patient', async () => {
    const withPhones = await preview('Ewa;Próbna;601000001\nJan;Próbny;', 'columns=firstName,lastName,phone');
    const namesOnly = await preview('Ewa;Próbna\nJan;Próbny', 'columns=firstName,lastName&headerRow=0');

    expect([ok(withPhones).created, ok(namesOnly).created]).toEqual([2, 2]);
  });

  test.each([
    ['columns=firstName,firstName', 'invalid_input'],
    ['columns=phone', 'invalid_input'],
    ['columns=fullName,lastName', 'invalid_input'],
    ['columns=firstName,password', 'invalid_input'],
    ['columns=firstName,lastName,phone', 'no_such_column'],
    ['columns=firstName,lastName&headerRow=9', 'no_such_column'],
  ])('%s is refused', async (query, why) => {
    const { body } = await preview('A;B\nEwa;Próbna', query);

    expect(body.cause ?? body.code).toBe(why);
  });
});

describe('leaving out', () => {
  const flawed = (name) =>
    list(`Ewa;${name};;;601`, `Jan;${name};;;601000002, 601000003`, `Ola;${name};;;601000004`, 'Razem: 3');
  const total = { row: 5, what: 'row', name: 'Razem: 3', column: 'Imię', code: 'not_a_patient', value: 'Razem: 3' };

  test('cells: the patients come in without them, and a total is no patient', async () => {
    expect(ok(await upload(desk, flawed('Komórkowa')))).toMatchObject({ created: 0, problemCount: 3, leftOut: [] });

    const report = ok(await upload(desk, flawed('Komórkowa'), 'leaveOut=cells'));

    const badPhone = { what: 'cell', column: 'Telefon', code: 'invalid_phone' };
    expect(report).toMatchObject({ created: 3, problemCount: 0 });
    expect(report.leftOut).toEqual([
      { row: 2, name: 'Ewa Komórkowa', value: '601', ...badPhone },
      { row: 3, name: 'Jan Komórkowa', value: '601000002, 601000003', ...badPhone },
      total,
    ]);
    expect((await search('komorkowa')).flatMap(({ phone }) => phone ?? [])).toEqual(['+48 601 000 004']);
  });

  test('rows: only the sound ones come in', async () => {
    const { leftOut } = ok(await upload(desk, flawed('Wierszowa'), 'leaveOut=rows'));

    expect(leftOut).toMatchObject([{ row: 2, what: 'row' }, { row: 3, what: 'row' }, total]);
    expect(await search('wierszowa')).toMatchObject([{ firstName: 'Ola' }]);
  });

  test('chosen rows go, and the problems of the others still stop the import', async () => {
    const report = ok(await preview(flawed('Wybrana'), 'skipRows=2,5'));

    expect(report.problems).toMatchObject([{ row: 3 }]);
    expect(report.leftOut).toMatchObject([2, 5].map((row) => ({ row, what: 'row', code: 'on_request' })));
  });

  test('a row whose PESEL and date disagree is left out whole', async () => {
    const file = list(`Ewa;Sprzeczna;${peselFor('1970-01-01', 1)};1980-01-01`);

    expect(ok(await preview(file, 'leaveOut=cells'))).toMatchObject({ created: 0, leftOut: [{ what: 'row' }] });
  });

  test.each(['Razem', 'SUMA', 'Liczba pacjentów: 3', 'Total 3', 'Strona 1 z 2', '-'])('%s is no name', async (text) => {
    expect(ok(await preview(list(text)))).toMatchObject({ created: 0, problemCount: 1 });
  });

  test('the list is never cut short: it is whole, or the file is refused', async () => {
    const totals = (count) => list(...Array(count).fill('Razem: 3;;;;;'));

    expect(ok(await preview(totals(clinicLimits.importLeftOut), 'leaveOut=rows')).leftOut).toHaveLength(
      clinicLimits.importLeftOut,
    );
    expect((await preview(totals(clinicLimits.importLeftOut + 1), 'leaveOut=rows')).body.cause).toBe(
      'too_much_left_out',
    );
  });
});

describe('filling in', () => {
  const fill = async (client, ...rows) => ok(await upload(client, list(...rows), 'fillIn=true'));
  const rowOf = ({ id }) => clinic.db.selectFrom('users').selectAll().where('id', '=', id).executeTakeFirst();
  const known = (lastName, fields, roles = 'patient') =>
    clinic.person(roles, { firstName: 'Ewa', lastName, ...fields });

  test('only on request, only empty fields, and the patient sees it in their log', async () => {
    const pesel = peselFor('1960-01-01', 1);
    const patient = await clinic.as('patient', { firstName: 'Ewa', lastName: 'Luka', pesel, email: 'a@example.com' });
    const row = `Ewa;Luka;${pesel};;602000001;b@example.com`;

    expect(ok(await upload(desk, list(row))).filled).toBe(0);
    expect(ok(await preview(list(row), 'fillIn=true')).filled).toBe(1);
    expect((await rowOf(patient)).phone).toBeNull();

    const report = await fill(desk, row);
    expect(report).toMatchObject({ created: 0, filled: 1, warnings: [{ code: 'filled_in', fields: ['phone'] }] });
    expect(await search('602000001')).toMatchObject([{ id: patient.id, email: 'a@example.com' }]);
    const log = await patient.all('/me/access-log');
    expect(log.filter(({ action }) => action === 'account.filled_in')).toMatchObject([{ actor: { role: 'staff' } }]);
    expect((await fill(desk, row)).filled).toBe(0);
  });

  test('a name and a date of birth are enough, and the new PESEL and address then find the patient', async () => {
    const { id } = await known('Datowana', { birthDate: '1961-01-01' });
    const pesel = peselFor('1961-01-01', 2);

    await fill(await clinic.as('staff'), `Ewa;Datowana;${pesel};;;Datowana@example.com`);

    for (const q of [pesel, 'datowana@example.com']) expect(await search(q)).toMatchObject([{ id, pesel }]);
  });

  const born = { birthDate: '1962-01-01' };
  const [one, other, third] = [3, 4, 5].map((serial) => peselFor(born.birthDate, serial));

  test.each([
    ['a name alone', [{}], ['Ewa;#;;;602000002']],
    ['a PESEL under another name', [{ pesel: one }], [`Ola;Obca;${one};;602000002`]],
    ['two patients born alike', [born, born], ['Ewa;#;;1962-01-01;602000002']],
    ['another e-mail address', [{ ...born, email: 'a@example.com' }], ['Ewa;#;;1962-01-01;602000002;b@example.com']],
    ['a PESEL that was left out', [born], ['Ewa;#;123;1962-01-01;602000002']],
    ['two rows that claim one patient', [born], [`Ewa;#;${other};;602000002`, `Ewa;#;${third};;602000003`]],
  ])('never on a weak match: %s', async (name, accounts, rows) => {
    const people = [];
    for (const fields of accounts) people.push(await known(name, fields));
    const before = await Promise.all(people.map(rowOf));

    const file = list(...rows.map((row) => row.replace('#', name)));
    const report = ok(await upload(desk, file, 'fillIn=true&leaveOut=cells'));

    expect(report).toMatchObject({ created: 0, filled: 0, warnings: rows.map(() => ({ code: 'weak_match' })) });
    expect(await Promise.all(people.map(rowOf))).toEqual(before);
  });

  test('nor from either of two rows that give one PESEL different phones', async () => {
    const pesel = peselFor(born.birthDate, 6);
    const patient = await known('Sporna', { pesel });
    const file = list(`Ewa;Sporna;${pesel};;602000002`, `Ewa;Sporna;${pesel};;602000003`);

    const report = ok(await upload(desk, file, 'fillIn=true&leaveOut=rows'));

    expect(report).toMatchObject({ warnings: [{ row: 2, code: 'weak_match' }], leftOut: [{ row: 3 }] });
    expect((await rowOf(patient)).phone).toBeNull();
  });

  test('reception cannot fill in a patient who has another role, and an administrator can', async () => {
    const doctor = await known('Lekarka', born, ['patient', 'doctor']);
    const row = 'Ewa;Lekarka;;1962-01-01;;lekarka@example.com';

    expect(await fill(await clinic.as('staff'), row)).toMatchObject({ warnings: [{ code: 'not_yours_to_edit' }] });
    expect((await rowOf(doctor)).email).toBeNull();
    await fill(await clinic.as('admin'), row);
    expect((await rowOf(doctor)).email).toBe('lekarka@example.com');
  });

  test('an e-mail address needs a recent sign-in, and a phone does not', async () => {
    const patient = await known('Pocztowa', born);
    const file = list('Jan;Pocztowy', 'Ewa;Pocztowa;;1962-01-01;602000004;pocztowa@example.com');
    clinic.advance((clinic.services.config.CLINIC_RECENT_SIGN_IN_MINUTES + 1) * minute);

    expect(ok(await preview(file, 'fillIn=true')).filled).toBe(1);
    const refused = await upload(desk, file, 'fillIn=true', { accept: progressMediaType });

    expect(refused.outcome).toBe('403 recent_sign_in_required');
    expect(await rowOf(patient)).toMatchObject({ email: null, phone: null });
    expect(await search('pocztowy')).toEqual([]);
    expect((await fill(desk, 'Ewa;Pocztowa;;1962-01-01;602000004')).filled).toBe(1);
  });
});

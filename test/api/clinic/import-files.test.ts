import fc from 'fast-check';
import { unzipSync, Zip, ZipDeflate, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { clinicLimits } from '../../../src/contract/clinic/limits.ts';
import { ok } from '../../support/client.ts';
import { encoded, upload } from '../../support/clinic/import.ts';
import { peselFor, workbook } from '../../support/clinic/patient-lists.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
const desk = await clinic.as('staff');
const preview = (file, query = '') => upload(desk, file, `dryRun=true&${query}`);
const peopleIn = async (file, query = '') => ok(await preview(file, query)).preview.map(({ row, ...person }) => person);

// Invented people.
const header = ['Imię', 'Nazwisko', 'PESEL', 'Data urodzenia', 'E-mail', 'Telefon'];
const rows = [
  ['Świętosław', 'Gąska-Źródlana', peselFor('1971-02-03', 9911), '1971-02-03', 'sg@example.com', '+48 500 100 200'],
  ['Łucja', 'Żółw', peselFor('2004-11-30', 9922), '2004-11-30', '', ''],
  ['Jaś', 'Kuźnia', '', '1988-12-25', '', '+48 221 234 567'],
];
const fields = ['firstName', 'lastName', 'pesel', 'birthDate', 'email', 'phone'];
const people = rows.map((row) => Object.fromEntries(row.flatMap((cell, at) => (cell ? [[fields[at], cell]] : []))));
const csv = (table = [header, ...rows], separator = ',', end = '\n') =>
  table.map((row) => row.join(separator)).join(end);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a list gives the same patients, letter for letter', () => {
  test.each(
    Object.entries({
      'in UTF-8': csv(),
      'with a byte-order mark and semicolons': `\ufeff${csv(undefined, ';', '\r\n')}`,
      'in UTF-16 with tabs': utf16(`\ufeff${csv(undefined, '\t', '\r\n')}`),
      'in big-endian UTF-16 with no mark': utf16(csv()).swap16(),
      'in Windows-1250': encoded(csv(undefined, ';'), 'windows-1250'),
      'in ISO-8859-2': encoded(csv(), 'iso-8859-2'),
      'with decomposed accents': csv().normalize('NFD'),
      'with old Mac line ends': csv(undefined, ',', '\r'),
      "with Excel's sep= line": `sep=;\r\n${csv(undefined, ';')}`,
      'with every cell quoted, after a space': csv([header, ...rows].map((row) => row.map((cell) => ` "${cell}"`))),
      'under a title full of commas': `Przychodnia "Zmyślona", Łódź, lista, stan, na, dziś, rano\n\n${csv(undefined, ';')}`,
      'with empty rows and a repeated header': csv([
        header,
        rows[0],
        [],
        ['', '', ''],
        header,
        rows[1],
        [' '],
        rows[2],
      ]),
      'with English headers in another order': csv(
        [['FIRST_NAME', 'Surname', 'pesel no.', 'DOB', 'Email address', 'Mobile'], ...rows].map((row) =>
          row.toReversed(),
        ),
      ),
      'with both names in one column': csv([
        ['Nazwisko i imię', ...header.slice(2)],
        ...rows.map(([first, last, ...rest]) => [`${last} ${first}`, ...rest]),
      ]),
      'as a workbook': workbook([[['Pacjenci'], [], header, ...rows]]),
      'as an uncompressed workbook, behind a cover sheet and a hidden copy': workbook(
        [[['Okładka']], [header, rows[0]], [header, ...rows]],
        { hidden: [1], level: 0 },
      ),
    }),
  )('%s', async (_, file) => {
    expect(await peopleIn(file)).toEqual(people);
  });
});

describe('a workbook is read from any valid zip', () => {
  const plain = workbook([[header, ...rows]]);
  const parts = Object.entries(unzipSync(plain));
  const repacked = (change) =>
    Buffer.from(zipSync(Object.fromEntries(parts.map(([name, bytes]) => change(name, bytes)))));
  const renamed = (rename) => repacked((name, bytes) => [rename(name), bytes]);

  function commented(comment) {
    const file = Buffer.concat([plain, Buffer.from(comment)]);
    file.writeUInt16LE(comment.length, plain.length - 2);
    return file;
  }

  function streamed() {
    const chunks = [];
    const zip = new Zip((_, chunk) => chunks.push(chunk));
    for (const [name, bytes] of parts) {
      const entry = new ZipDeflate(name);
      zip.add(entry);
      entry.push(bytes, true);
    }
    zip.end();
    return Buffer.concat(chunks);
  }

  function zip64() {
    const end = plain.length - 22;
    const [count, size, offset] = [parts.length, plain.readUInt32LE(end + 12), plain.readUInt32LE(end + 16)];
    const records = Buffer.alloc(76);
    records.write('PK\x06\x06');
    records.write('PK\x06\x07', 56);
    const fields = { 4: 44, 24: count, 32: count, 40: size, 48: offset, 64: end, 72: 1 };
    for (const [at, value] of Object.entries(fields)) records.writeUInt32LE(value, Number(at));
    return Buffer.concat([plain.subarray(0, end), records, Buffer.from(plain.subarray(end)).fill(0xff, 8, 20)]);
  }

  const link = '<Relationship Id="a" Type="x/officeDocument" Target="/book/workbook.xml"/>';
  const moved = Object.fromEntries(parts.map(([name, bytes]) => [name.replace('xl/', 'book/'), bytes]));

  test.each(
    Object.entries({
      'with xl/SharedStrings.xml': renamed((name) => name.replace('shared', 'Shared')),
      'with names in capitals': renamed((name) => name.toUpperCase()),
      'with backslashes': renamed((name) => name.replaceAll('/', '\\')),
      'with leading slashes': renamed((name) => `/${name}`),
      'with its parts in another folder': Buffer.from(
        zipSync({ ...moved, '_rels/.rels': Buffer.from(`<Relationships>${link}</Relationships>`) }),
      ),
      'with its parts in UTF-16': repacked((name, bytes) => [name, utf16(`\ufeff${Buffer.from(bytes)}`)]),
      'with a comment that quotes the end record': commented(`PK\x05\x06${' '.repeat(40)}`),
      'with padding at its end': Buffer.concat([plain, Buffer.alloc(100)]),
      'with sizes after the data': streamed(),
      'in Zip64': zip64(),
    }),
  )('%s', async (_, file) => {
    expect(await peopleIn(file)).toEqual(people);
  });
});

test("a workbook's dates, numbers and formatted texts are read as Excel shows them", async () => {
  const inRuns = { xml: 't="inlineStr"><is><r><t>Łu</t></r><r><t>cja</t></r><rPh><t>x</t></rPh></is>' };
  const pesel = { xml: `><v>${Number(rows[1][2]).toExponential().toUpperCase()}</v>` };
  const sheet = (serial) => [header, [inRuns, 'Żółw', pesel], ['Jaś', 'Kuźnia', '', serial, '', 221234567]];

  expect(await peopleIn(workbook([sheet(32502)]))).toEqual(people.slice(1));
  expect(await peopleIn(workbook([sheet(31040)], { date1904: true }))).toEqual(people.slice(1));
});

test("the report lists the columns, and someone else's name or PESEL is not taken for the patient's", async () => {
  const { columns } = ok(await preview('Imię ojca;Imię pacjenta;Nazwisko;PESEL opiekuna\nAdam;Ewa;Próbna;1'));

  expect(columns).toEqual([
    { header: 'Imię ojca', field: null },
    { header: 'Imię pacjenta', field: 'firstName' },
    { header: 'Nazwisko', field: 'lastName' },
    { header: 'PESEL opiekuna', field: null },
  ]);
});

test('a row has the number that a spreadsheet shows beside it', async () => {
  const text = 'sep=;\nLista\n\nImię;Nazwisko;Uwagi\nEwa;Próbna;"dwie\nlinie"\n\n;;\nAdam;?';
  const sheet = [['Lista'], [], ['Imię', 'Nazwisko'], ['Ewa', 'Próbna'], [], [], ['Adam', '?']];

  for (const file of [text, workbook([sheet])]) {
    expect(ok(await preview(file)).problems).toEqual([
      { row: 7, column: 'Nazwisko', code: 'broken_characters', value: '?' },
    ]);
  }
});

test.each([
  ['Dąbek', 'windows-1250'],
  ['Piątek', 'windows-1250'],
  ['Dąbek', 'iso-8859-2'],
  ['Kuźma', 'iso-8859-2'],
  ['Śliwa', 'iso-8859-2'],
  ['Dušek', 'iso-8859-2'],
  ['Dušek', 'windows-1250'],
  ['Müller', 'windows-1252'],
])('one letter is enough to read %s in %s', async (lastName, encoding) => {
  const file = encoded(`First name,Last name\nEwa,${lastName}`, encoding);

  expect(await peopleIn(file)).toEqual([{ firstName: 'Ewa', lastName }]);
});

test('a file that reads well in two code pages is refused until one is chosen', async () => {
  const file = encoded('First name,Last name\nIrène,Exemple', 'windows-1252');

  expect((await preview(file)).body).toMatchObject({ code: 'file_unreadable', cause: 'ambiguous_encoding' });
  expect(await peopleIn(file, 'encoding=windows-1252')).toEqual([{ firstName: 'Irène', lastName: 'Exemple' }]);
});

const whole = workbook([[header, ...rows]], { level: 0 });
const withSheet = (xml) => workbook([[header]], { parts: { 'xl/worksheets/sheet0.xml': xml } });

test.each([
  ['empty', 'no bytes', ''],
  ['unknown_format', 'a picture', Buffer.from('89504e470d0a1a0a0000000d', 'hex')],
  ['unknown_format', 'a web page', '<html><table></table></html>'],
  ['old_or_locked_workbook', 'an .xls', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['damaged_workbook', 'half a workbook', whole.subarray(0, whole.length / 2)],
  ['damaged_workbook', 'a changed byte', Buffer.from(whole.toString('latin1').replace('sg@', 'sh@'), 'latin1')],
  ['damaged_workbook', 'a declared entity', withSheet('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')],
  ['damaged_workbook', 'endless nesting', withSheet('<a>'.repeat(1000))],
  ['several_sheets', 'two lists', workbook([0, 1].map((at) => [header, rows[at]]))],
  ['wrong_encoding', 'two encodings', Buffer.concat([Buffer.from(csv()), encoded('\nEwa,Łoś', 'windows-1250')])],
  ['ambiguous_encoding', 'Cyrillic', encoded('First name,Last name\nОлена,Прикладова', 'windows-1251')],
  ['unclosed_quote', 'a quote left open', 'Imię,Nazwisko\nEwa,"Próbna\nAdam,Próbny'],
  ['unclosed_quote', 'a quote that swallows a row', 'Imię,Nazwisko,Uwagi\nEwa,Próbna,"a\nAdam,Próbny,"b" c\n'],
  ['no_header', 'no header', csv(rows)],
  ['duplicate_column', 'two phone columns', 'Imię,Nazwisko,Telefon,Tel. kom.\nEwa,Próbna,,'],
])('the cause %s is given for %s', async (cause, _, file) => {
  expect((await preview(file)).body).toMatchObject({ status: 400, code: 'file_unreadable', cause });
});

test('a file past a limit is refused as too large', async () => {
  const declaredHuge = Buffer.from(whole);
  declaredHuge.writeUInt32LE(clinicLimits.importUnpackedBytes + 1, declaredHuge.indexOf('PK\x01\x02') + 24);
  const causeOf = async (file) => {
    const { status, body } = await preview(file);
    return `${status} ${body.cause}`;
  };

  expect(await causeOf(`Imię,Nazwisko\n${'a,b\n'.repeat(clinicLimits.importRows + 1)}`)).toBe('413 too_many_rows');
  expect(await causeOf(`Imię,Nazwisko\n${','.repeat(2 ** 21)}`)).toBe('413 too_large_unpacked');
  expect(await causeOf(declaredHuge)).toBe('413 too_large_unpacked');
});

test('a workbook that unpacks to more than it declares is not unpacked further', async () => {
  const file = withSheet(`<worksheet>${'<row/>'.repeat(100_000)}</worksheet>`);
  file.writeUInt32LE(100, file.lastIndexOf('xl/worksheets/sheet0.xml') - 46 + 24);

  expect((await preview(file)).body.cause).toBe('damaged_workbook');
});

test('a workbook with any one byte changed is refused or read correctly', async () => {
  const intact = workbook([[header, ...rows]]);
  const damage = fc.tuple(fc.nat(intact.length - 1), fc.integer({ min: 1, max: 255 }));

  await fc.assert(
    fc.asyncProperty(damage, async ([at, mask]) => {
      const file = Buffer.from(intact);
      file[at] ^= mask;
      const { status, body } = await preview(file);
      if (status === 200) expect(body.preview).toMatchObject(people);
      else expect(body.cause).toBeDefined();
    }),
    { seed: 1, numRuns: 60 },
  );
});

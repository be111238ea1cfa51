import { expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { upload } from '../../support/clinic/import.ts';
import { peselFor } from '../../support/clinic/patient-lists.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({}, { at: '2027-01-15T10:00:00Z' });
const desk = await clinic.as('staff');

const headers = { pesel: 'PESEL', birthDate: 'Data urodzenia', phone: 'Telefon', email: 'E-mail' };

/** What becomes of each of a column's cells: its value, or the code of its problem. */
async function read(field, cells, { query = '', pesels = [] } = {}) {
  const beside = field === 'birthDate' ? 'PESEL' : 'Uwagi';
  const rows = cells.map((cell, at) => `Ewa;Próbna${at};${cell};${pesels[at] ?? ''}`);
  const file = [`Imię;Nazwisko;${headers[field]};${beside}`, ...rows].join('\n');
  const { preview, problems } = ok(await upload(desk, file, `dryRun=true&${query}`));
  const inRow = (items, at) => items.find(({ row }) => row === at + 2);
  return cells.map((_, at) => inRow(problems, at)?.code ?? inRow(preview, at)[field]);
}

test.each([
  '1990-03-01',
  '1990/3/1',
  '19900301',
  '01.03.1990',
  '1.3.1990 r.',
  '01.03.90',
  '1 marca 1990',
  '1 III 1990',
  '01-Mar-90',
  'March 1st, 1990',
  '1990-03-01 00:00:00',
  '1990-03-01T00:00:00+01:00',
  '32933',
])('%s is the first of March 1990', async (cell) => {
  expect(await read('birthDate', [cell])).toEqual(['1990-03-01']);
});

test.each([
  ['31.02.1990', 'invalid_date'],
  ['1990', 'invalid_date'],
  ['1990-02-28T23:00:00Z', 'invalid_date'],
  ['01/03/1990', 'ambiguous_date'],
  ['01-03-1990', 'ambiguous_date'],
  ['01.03.25', 'two_digit_year'],
  ['2031-01-01', 'in_the_future'],
])('the date %s is not guessed at: %s', async (cell, code) => {
  expect(await read('birthDate', [cell])).toEqual([code]);
});

test('the order of day and month follows from other rows, from a PESEL or from an option', async () => {
  const first = async (cells, more) => (await read('birthDate', ['01/03/1990', ...cells], more))[0];

  expect(await first(['25/12/1980'])).toBe('1990-03-01');
  expect(await first(['12/25/1980'])).toBe('1990-01-03');
  expect(await first(['25/12/1980', '12/25/1980'])).toBe('ambiguous_date');
  expect(await first([], { pesels: [peselFor('1990-01-03', 9900)] })).toBe('1990-01-03');
  expect(await first(['05/06/1980'], { pesels: ['', peselFor('1980-05-06', 9900)] })).toBe('1990-01-03');
  expect(await first([], { query: 'dateOrder=month-first' })).toBe('1990-01-03');
});

test('a PESEL gives the date of birth or its century, and must agree with it', async () => {
  const pesels = [9901, 9902, 9903].map((serial) => peselFor('2008-07-04', serial));

  expect(await read('birthDate', ['', '04.07.08', '2008-07-05'], { pesels })).toEqual([
    '2008-07-04',
    '2008-07-04',
    'differs_from_pesel',
  ]);
});

test('a PESEL that a spreadsheet took for a number is restored only if no digit is lost', async () => {
  const [from2000, from2008] = [peselFor('2000-01-02', 9900), peselFor('2008-07-04', 9900)];
  const cases = [
    [from2000.slice(2), from2000],
    [from2008.slice(1), from2008],
    [`="${from2008}"`, from2008],
    ['44051401359.0', '44051401359'],
    ['4,4051401359E+10', '44051401359'],
    ['4,40514E+10', 'digits_lost'],
    ['44051401358', 'invalid_pesel'],
    ['2381307589', 'invalid_pesel'],
    ['brak', undefined],
  ];

  for (const [cell, result] of cases) expect(await read('pesel', [cell]), cell).toEqual([result]);
});

test.each([
  '500100200',
  '500-100-200',
  '+48500100200',
  '48 500 100 200',
  '0048 500 100 200',
  '(+48) 500.100.200',
  '+48 (0) 500 100 200',
  '0-500 100 200',
  'tel. 500\u00a0100\u00a0200',
  "'+48 500–100–200",
])('the phone number %s is stored in one form', async (cell) => {
  expect(await read('phone', [cell])).toEqual(['+48 500 100 200']);
});

test('a foreign number keeps its country, and what is not one number is a problem', async () => {
  expect(await read('phone', ['00380 44 000 00 00', '+48 500 100', '500100200, 600100200', '4,85E+10'])).toEqual([
    '+380440000000',
    'invalid_phone',
    'invalid_phone',
    'digits_lost',
  ]);
});

test('an e-mail address is one address or none', async () => {
  expect(await read('email', ['mailto:ewa@example.com', '-', 'ewa@', 'a@example.com b@example.com'])).toEqual([
    'ewa@example.com',
    undefined,
    'invalid_email',
    'invalid_email',
  ]);
});

test.each([
  ['Imię,Nazwisko\nMicha?,Próbny', 'broken_characters'],
  ['Imię,Nazwisko\nMichaĹ‚,Próbny', 'broken_characters'],
  ['Imię,Nazwisko\n#REF!,Próbny', 'invalid'],
  [`Imię,Nazwisko\n${'a'.repeat(101)},Próbny`, 'too_big'],
  ['Imię,Nazwisko\nEwa,Maria,Próbna', 'extra_cells'],
  ['Imię i nazwisko,PESEL\nEwa Maria Próbna,', 'ambiguous_name'],
])('a name that cannot be trusted is a problem: %j', async (file, code) => {
  expect(ok(await upload(desk, file)).problems).toMatchObject([{ row: 2, code }]);
});

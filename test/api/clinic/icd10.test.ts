import { describe, expect, test } from 'vitest';
import { day, hour } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
const admin = await clinic.as('admin');
const upload = (content, type = 'application/octet-stream') =>
  admin.post('/icd10/import', Buffer.from(content), { 'content-type': type });
const stored = async () =>
  Object.fromEntries(
    (await clinic.db.selectFrom('icd10_codes').selectAll().execute()).map(({ id, name }) => [id, name]),
  );
const found = async (client, q) => ok(await client.post('/icd10/search', { q })).items.map(({ code }) => code);

const node = (code, name, ...groups) =>
  `<node code="${code}"><name>${name}</name><attributes><attribute name="EN">English</attribute></attributes>${groups.map((nodes) => `<nodes>${nodes}</nodes>`).join('')}</node>`;

// Made up in the shape that is described for the official file.
const official = (namespace) => `<?xml version="1.0" encoding="UTF-8"?>
<hcd xmlns="${namespace}" hcd="00CD10"><name>Lista</name><nodes>${node(
  'E00–E90',
  'Rozdział',
  node('E11', 'Cukrzyca', node('.9', 'Bez  powikłań\n') + node('', 'Synonim'), node('', '', node('.2†', 'Z nerkami'))) +
    node('E10–E14', 'Blok', node('G63.2*', 'Polineuropatia &amp; inne')),
  node('B99', 'Blok o jednym kodzie', node('B99', 'Inne zakaźne')) +
    node('0', 'Miejsce bez kategorii') +
    node('S72', 'Złamanie', node('0', 'Zamknięte') + node('.0', 'Szyjki', node('1', 'Otwarte'))),
)}</nodes></hcd>`;

describe('the list', () => {
  test.for(['http://rsk.rejestrymedyczne.csioz.gov.pl', 'https://rsk3.ezdrowie.gov.pl/'])(
    'is read from the XML of %s',
    async (namespace) => {
      expect(ok(await upload(`\ufeff${official(namespace)}`, 'application/xml')).codes).toBe(8);
      expect(await stored()).toEqual({
        E11: 'Cukrzyca',
        'E11.9': 'Cukrzyca: Bez powikłań',
        'E11.2': 'Cukrzyca: Z nerkami',
        'G63.2': 'Polineuropatia & inne',
        B99: 'Inne zakaźne',
        S72: 'Złamanie',
        'S72.0': 'Złamanie: Szyjki',
        'S72.01': 'Złamanie: Szyjki: Otwarte',
      });
    },
  );

  test.for([
    'Kod,Nazwa\nA00.0,"Cholera, klasyczna"\nI10,Nadciśnienie\n',
    'Lp.;Kod;Nazwa\r\n1;A000;Cholera, klasyczna\r\n\r\n2;i10*;Nadciśnienie\r\n',
    'Cholera, klasyczna\tA00.0\nNadciśnienie\tI10',
  ])('is read from the table %j', async (table) => {
    ok(await upload(table, 'text/csv'));
    expect(await stored()).toEqual({ 'A00.0': 'Cholera, klasyczna', I10: 'Nadciśnienie' });
  });

  test.for([
    ['no_codes', 'Imię,Nazwisko\nAnna,Nowak\n'],
    ['no_codes', `A10,Sala\n${'Anna,Nowak\n'.repeat(20)}`],
    ['no_codes', '<html><body>Not found</body></html>'],
    ['no_codes', ''],
    ['damaged_xml', official('x').slice(0, -40)],
    [
      'damaged_xml',
      '<!DOCTYPE a [<!ENTITY e SYSTEM "made-up.txt">]><hcd><node code="A00"><name>&e;</name></node></hcd>',
    ],
    ['unknown_format', '%PDF-1.7'],
  ])('stays as it is after a file that is refused as %s', async ([cause, content]) => {
    ok(await upload('I10,Nadciśnienie'));
    expect((await upload(content)).body).toMatchObject({ code: 'file_unreadable', cause });
    expect(ok(await admin.get('/icd10'))).toMatchObject({ codes: 1, importedAt: expect.any(String) });
  });
});

describe('a search', () => {
  const list = [
    'J06.0,Ostre zapalenie krtani i gardła',
    'J06.9,"Ostre zakażenie górnych dróg oddechowych, nieokreślone"',
    'J02.9,Ostre zapalenie gardła',
    'B12,Zmyślona choroba',
    'D51.9,Niedobór witaminy B12',
  ].join('\n');

  test.for([
    ['j06', ['J06.0', 'J06.9']],
    ['J069', ['J06.9']],
    ['j06,', ['J06.0', 'J06.9']],
    ['J0 gard', ['J02.9', 'J06.0']],
    ['gardl ZAP', ['J02.9', 'J06.0']],
    ['drog', ['J06.9']],
    ['b12', ['B12', 'D51.9']],
    ['ardła', []],
    ['%', []],
    ['', []],
  ])('for %j finds %j', async ([q, codes]) => {
    ok(await upload(list));
    expect(await found(admin, q)).toEqual(codes);
  });

  test('puts a doctor’s usual codes first, counts a correction once, and works from them with no list', async () => {
    const clinic = await ownClinic();
    const [doctor, colleague, patient] = [
      await clinic.as('doctor'),
      await clinic.as('doctor'),
      await clinic.person('patient'),
    ];
    for (const [number, code] of ['J06.9', 'J06.9', 'J06.0'].entries()) {
      const note = `/visits/${(await clinic.visit(patient, doctor, { startsIn: number * hour - day })).id}/note`;
      const entry = { text: 'Kaszel', diagnoses: [{ code, name: 'Ostre coś' }] };
      for (let baseVersion = 0; baseVersion < (number === 2 ? 3 : 1); baseVersion++)
        ok(await doctor.put(note, { ...entry, baseVersion, reason: 'Poprawka' }));
    }
    expect([await found(doctor, ''), await found(doctor, 'cos'), await found(colleague, '')]).toEqual([
      ['J06.9', 'J06.0'],
      ['J06.9', 'J06.0'],
      [],
    ]);

    ok(await (await clinic.as('admin')).post('/icd10/import', Buffer.from(list), { 'content-type': 'text/csv' }));
    expect([await found(doctor, 'ostre'), await found(colleague, 'ostre')]).toEqual([
      ['J06.9', 'J06.0', 'J02.9'],
      ['J02.9', 'J06.9', 'J06.0'],
    ]);
  });
});

test('words find the unspecified code before a specific one with a shorter name', async () => {
  ok(await upload('A54.5;Rzeżączkowe zapalenie gardła\nJ02.9;Ostre zapalenie gardła, nieokreślone'));
  expect(await found(await clinic.as('doctor'), 'zap gardla')).toEqual(['J02.9', 'A54.5']);
});

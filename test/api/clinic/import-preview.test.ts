import { expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { upload } from '../../support/clinic/import.ts';
import { peselFor } from '../../support/clinic/patient-lists.ts';
import { ownClinic } from '../../support/vitest.ts';

// Invented people.
const list = (...rows) => ['Imię;Nazwisko;PESEL;Telefon;E-mail', ...rows].join('\n');
const ola = { firstName: 'Ola', lastName: 'Znana', pesel: peselFor('1990-05-05', 2) };

async function frontDesk(settings = {}) {
  const clinic = await ownClinic(settings);
  const desk = await clinic.as('staff');
  const preview = async (file, query = '') => ok(await upload(desk, file, `dryRun=true${query && `&${query}`}`));
  return { clinic, desk, preview };
}

test('an import fills in what its preview showed, or does nothing', async () => {
  const { clinic, desk, preview } = await frontDesk();
  const { id } = await clinic.person('patient', { ...ola, email: 'wrong@example.com' });
  const file = list(`Ola;Znana;${ola.pesel};500000001;wrong@example.com`, 'Jan;Nowy');
  const commit = ({ fillDigest }) => upload(desk, file, `fillIn=true&expectedFillDigest=${fillDigest}`);
  const shown = await preview(file, 'fillIn=true');
  ok(await desk.patch(`/users/${id}`, { email: null }));

  expect((await commit(shown)).body).toMatchObject({ code: 'changed_meanwhile' });
  expect(ok(await desk.get(`/users/${id}`))).not.toHaveProperty('email');

  const shownAgain = await preview(file, 'fillIn=true');
  expect(shownAgain).toMatchObject({ created: 1, filled: shown.filled });
  expect(ok(await commit(shownAgain))).toMatchObject({ created: 1, filled: 1 });
});

test("the digest depends on the clinic's key", async () => {
  const digests = [];
  for (const { preview } of [await frontDesk(), await frontDesk()]) {
    digests.push((await preview(list('Jan;Nowy'), 'fillIn=true')).fillDigest);
  }
  expect(digests[0]).not.toBe(digests[1]);
});

test('namesakes of registered patients are counted, even past the warnings that are listed', async () => {
  const { desk, preview } = await frontDesk();
  ok(await upload(desk, list('Ewa;Sama')));
  const file = list(...Array(202).fill('Jan;Nowy'), 'Jan;Nowy;;500000002', 'Ewa;Sama;;500000001');

  expect(await preview(file)).toMatchObject({ created: 3, namesakes: 1 });
  expect(await preview(file, 'fillIn=true')).toMatchObject({ created: 2, namesakes: 1 });
});

test('a skipped row names what could be filled in, if nothing else differs', async () => {
  const { clinic, preview } = await frontDesk();
  await clinic.person('patient', { ...ola, email: 'ola@example.com' });
  const warningsWith = async (email) => (await preview(list(`Ola;Znana;${ola.pesel};500000001;${email}`))).warnings;
  const warning = { row: 2, name: 'Ola Znana', code: 'details_differ' };

  expect(await warningsWith('ola@example.com')).toEqual([{ ...warning, fields: ['phone'] }]);
  expect(await warningsWith('other@example.com')).toEqual([warning]);
});

test('one column of names is read in the order that was chosen, or else in that of its header', async () => {
  const { desk, preview } = await frontDesk();
  async function read(header, name, query = '') {
    const report = await preview(`${header};Telefon\n${name};500000001`, query);
    return report.problems[0]?.code ?? [report.preview[0].firstName, report.preview[0].lastName];
  }

  expect(await read('Pacjent', 'Testowy Bogdan', 'columns=fullNameLastFirst,phone')).toEqual(['Bogdan', 'Testowy']);
  expect(await read('Nazwisko i imię', 'Bogdan Testowy', 'columns=fullName,phone')).toEqual(['Bogdan', 'Testowy']);
  expect(await read('Nazwisko i imię', 'Nowak - Kowalska Ewa')).toEqual(['Ewa', 'Nowak-Kowalska']);
  expect(await read('Imię i nazwisko', 'Ewa Nowak – Kowalska')).toEqual(['Ewa', 'Nowak-Kowalska']);
  expect(await read('Imię i nazwisko', 'Ewa Nowak - nieaktywna')).toBe('ambiguous_name');
  expect(await read('Imię i nazwisko', 'Ewa - Nowak')).toBe('ambiguous_name');
  expect((await upload(desk, 'A;B\nC;D', 'columns=fullName,fullNameLastFirst')).status).toBe(400);

  const file = Buffer.from('Nazwisko i imię;Telefon\nTestowy Bogdan;500000001');
  const { columns } = ok(await desk.post('/patients/import/outline', file, { 'content-type': 'text/csv' }));
  expect(columns[0].field).toBe('fullNameLastFirst');
});

test('a Polish phone with a digit too few or too many is saved with a warning', async () => {
  const { clinic, preview } = await frontDesk();
  await clinic.person('patient', ola);
  const file = list(
    'Jan;Krótki;;500 100 20',
    'Jan;Długi;;500 100 2000',
    'Jan;Dobry;;500 100 200',
    'Jan;Obcy;;+380 44 000 0000',
    `Ola;Znana;${ola.pesel};500 100 20`,
  );
  const doubted = ({ warnings }) => warnings.filter(({ code }) => code === 'doubtful_phone').map(({ row }) => row);

  const report = await preview(file, 'fillIn=true');
  expect(report).toMatchObject({ created: 4, filled: 1 });
  expect(doubted(report)).toEqual([2, 3, 6]);
  expect(doubted(await (await frontDesk({ CLINIC_COUNTRY: 'DE' })).preview(file))).toEqual([]);
});

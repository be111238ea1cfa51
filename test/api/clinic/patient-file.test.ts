import { describe, expect, test } from 'vitest';
import { day, hour } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { upload } from '../../support/clinic/import.ts';
import { longSessions } from '../../support/clinic.ts';
import { dump } from '../../support/dump.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic(longSessions, { at: '2027-03-08T08:00:00Z' });
const [desk, admin, doctor] = [await clinic.as('staff'), await clinic.as('admin'), await clinic.as('doctor')];

test('each change is a version with its author, "nobody" differs from "not asked", and nothing is stored in the clear', async () => {
  const patient = await clinic.as('patient');
  const path = `/users/${patient.id}/file`;
  expect(ok(await patient.get(path))).toEqual({ version: 0, actions: ['editOwnPart'] });
  ok(await desk.patch(path, { street: 'Zmyślona 7', sex: 'female', documentNumber: 'AB123' }));
  for (const _ of [1, 2]) ok(await patient.patch(path, { street: null, mayBeInformed: [], expectedVersion: _ }));

  expect(ok(await patient.get(path))).toEqual({
    version: 2,
    sex: 'female',
    documentNumber: 'AB123',
    mayBeInformed: [],
    actions: ['editOwnPart'],
  });
  expect((await desk.all(`${path}/versions?limit=1`)).map(({ author, street }) => [author.id, street])).toEqual([
    [patient.id, undefined],
    [desk.id, 'Zmyślona 7'],
  ]);
  expect((await desk.patch(path, { city: 'Łódź', expectedVersion: 1 })).outcome).toBe('409 changed_meanwhile');
  expect((await desk.patch(path, { motherPesel: '123' })).body.errors).toEqual([
    { field: 'motherPesel', code: 'invalid_pesel' },
  ]);
  expect(JSON.stringify(await dump(clinic.db))).not.toMatch(/Zmyślona|AB123/);
});

test('changes of different fields at once all stay', async () => {
  const path = `/users/${(await clinic.person('patient')).id}/file`;
  const changes = { street: 'A', city: 'B', postalCode: 'C', documentNumber: 'D' };
  await Promise.all(
    Object.entries(changes).map(async (change) => ok(await desk.patch(path, Object.fromEntries([change])))),
  );
  expect(ok(await desk.get(path))).toMatchObject({ ...changes, version: 4 });
});

describe('a patient dies', () => {
  test('coming visits are freed, no message goes out, sign-in stops and the record stays', async () => {
    const [patient, guardian] = [
      await clinic.as('patient', { email: 'late@example.com' }),
      await clinic.as('patient', { email: 'son@example.com' }),
    ];
    const path = `/users/${patient.id}`;
    ok(await patient.post(`${path}/guardians`, { guardianId: guardian.id }));
    const past = await clinic.visit(patient, doctor, { startsIn: -2 * day });
    ok(await doctor.put(`/visits/${past.id}/note`, { text: 'Zmyślony wpis', baseVersion: 0 }));
    const sent = (await clinic.mail()).length;
    const coming = await clinic.visit(patient, doctor, { startsIn: 25 * hour });

    expect(ok(await desk.patch(path, { diedOn: '2027-03-07' }))).toMatchObject({ diedOn: '2027-03-07', active: false });
    clinic.advance(2 * hour);
    await clinic.runJobs('send reminders');

    expect((await clinic.mail()).length).toBe(sent);
    expect((await desk.all(`/slots?doctorId=${doctor.id}`)).map(({ id }) => id)).toContain(coming.slotId);
    expect([(await patient.get(path)).status, (await guardian.get(path)).status]).toEqual([401, 404]);
    expect(
      (await clinic.visitor().post('/session', { login: patient.user.login, password: patient.user.password })).status,
    ).toBe(401);
    expect(ok(await doctor.get(`/visits/${past.id}/note`)).text).toBe('Zmyślony wpis');
    expect((await admin.patch(path, { active: true })).outcome).toBe('409 patient_died');
  });

  test('a wrong date is refused, and taking one back opens only what the death had shut', async () => {
    const [open, shut] = [
      await clinic.person('patient', { birthDate: '1950-01-01' }),
      await clinic.person('patient', { active: false }),
    ];
    const change = (person, diedOn) => desk.patch(`/users/${person.id}`, { diedOn });
    expect((await change(open, '1949-12-31')).body.errors).toEqual([{ field: 'diedOn', code: 'before_birth' }]);
    expect((await change(open, '2027-04-01')).body.errors).toEqual([{ field: 'diedOn', code: 'in_the_future' }]);
    const after = [];
    for (const person of [open, shut]) {
      for (const diedOn of ['2027-03-01', '2027-03-02']) ok(await change(person, diedOn));
      after.push(ok(await change(person, null)).active);
    }
    expect(after).toEqual([true, false]);
  });
});

describe('the import', () => {
  const find = async (q) => ok(await desk.post('/users/search', { q })).items[0];
  const csv = (...lines) => Buffer.from(lines.join('\n'));

  test('reads the address, identity, declarations and a date of death, and goes on past a cell that it cannot read', async () => {
    const list = csv(
      'Imię;Nazwisko;Adres;Kod pocztowy;Miejscowość;Płeć;Rodzaj dokumentu;Nr dokumentu;Opiekun;Upoważnieni do informacji;Zgoda na leczenie;Data zgonu;Ulica;Nr domu;Nr lokalu',
      'Iga;Wgrana;Zmyślona;00-001;Łódź;K;paszport;XY1;Jan Wgrany;nikt;tak;;Inna 2;1;4',
      'Olaf;Zmarły;;;;M;;;;;;14.02.2020;',
      'Ula;Niejasna;;;;?;;;;;;wczoraj;',
    );
    const report = ok(await upload(desk, list));
    expect(report.created).toBe(3);
    expect(report.warnings.map(({ row, code, column }) => [row, code, column])).toEqual([
      [4, 'detail_unreadable', 'Płeć'],
      [4, 'detail_unreadable', 'Data zgonu'],
    ]);
    expect(ok(await desk.get(`/users/${(await find('wgrana')).id}/file`))).toMatchObject({
      version: 1,
      street: 'Zmyślona 1/4',
      postalCode: '00-001',
      city: 'Łódź',
      sex: 'female',
      documentKind: 'passport',
      documentNumber: 'XY1',
      representativeName: 'Jan Wgrany',
      mayBeInformed: [],
      consentToTreatment: 'given',
    });
    expect([await find('zmarly'), await find('niejasna')]).toMatchObject([
      { active: false, diedOn: '2020-02-14' },
      { active: true },
    ]);
  });

  test('fills in only an empty file, and leaves the death of a registered patient to a person', async () => {
    const patient = await clinic.person('patient', { firstName: 'Ewa', lastName: 'Znana', pesel: '44051401359' });
    const send = async (city) =>
      ok(
        await upload(
          desk,
          csv('Imię;Nazwisko;PESEL;Miasto;Data zgonu', `Ewa;Znana;44051401359;${city};2020-02-14`),
          'fillIn=true',
        ),
      );
    expect((await send('Łódź')).warnings).toMatchObject([
      { code: 'death_not_recorded' },
      { code: 'filled_in', fields: ['file'] },
    ]);
    expect((await send('Radom')).filled).toBe(0);
    expect([ok(await desk.get(`/users/${patient.id}/file`)).city, (await find('znana')).active]).toEqual([
      'Łódź',
      true,
    ]);
  });
});

import { describe, expect, test } from 'vitest';
import { day } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({}, { at: '2027-03-01T07:00:00Z' });
const [staff, admin] = [await clinic.as('staff'), await clinic.as('admin')];

const register = (fields, by = staff) =>
  by.post('/users', { firstName: 'Jan', lastName: 'Testowy', roles: ['patient'], ...fields });
const registered = async (fields, by = staff) => ok(await register(fields, by)).user;
const found = async (q, by = staff) => ok(await by.post('/users/search', { q })).items.map(({ id }) => id);

test('a parent and a child share an address, a third has none, and each has their own history', async () => {
  const doctor = await clinic.as('doctor');
  const family = [
    await registered({ email: 'dom@example.com' }),
    await registered({ email: 'dom@example.com' }),
    await registered({}),
  ];

  for (const [index, user] of family.entries()) {
    const { id } = await clinic.visit(user, doctor, { startsIn: -(index + 1) * day });
    expect(await doctor.all(`/users/${user.id}/history`)).toMatchObject([{ id }]);
  }
});

test("takes a doctor's valid licence number, and the longest of everything", async () => {
  const longest = {
    firstName: '\ufdfa'.repeat(100),
    lastName: 'Ż'.repeat(100),
    specialty: 'ż'.repeat(100),
    login: '𠀀'.repeat(64),
  };
  const fields = { ...longest, roles: ['doctor'], licenceNumber: '5425740' };

  const { id } = await registered(fields, admin);

  expect(ok(await admin.get(`/users/${id}`))).toMatchObject(fields);
});

test('a PESEL brings its date of birth, which then cannot be contradicted', async () => {
  const path = `/users/${(await registered({ birthDate: '1990-03-01' })).id}`;

  expect(ok(await staff.patch(path, { pesel: '81810100001' })).birthDate).toBe('1881-01-01');
  expect((await staff.patch(path, { birthDate: '1990-03-01' })).body.errors[0].code).toBe('differs_from_pesel');
  expect(ok(await staff.patch(path, { pesel: null, birthDate: '1990-03-01' }))).not.toHaveProperty('pesel');
});

test('the setup checklist follows what a new clinic does', async () => {
  const fresh = await ownClinic();
  const owner = await fresh.as('admin');
  const done = async () => ok(await owner.get('/setup')).items.flatMap(({ step, done }) => (done ? [step] : []));
  await fresh.person('staff', { active: false });
  expect(await done()).toEqual([]);

  await fresh.slot(await fresh.person('doctor'));
  expect(await done()).toEqual(['doctor', 'slots']);

  await fresh.person(['staff', 'patient']);
  await fresh.restart({
    CLINIC_NAME: 'Pod Lipami',
    CLINIC_SMTP_URL: 'smtp://127.0.0.1',
    CLINIC_TRUSTED_PROXIES: '127.0.0.9',
    CLINIC_SECOND_FACTOR_ROLES: 'none',
  });
  expect(await done()).toEqual(['name', 'doctor', 'staff', 'slots', 'patients', 'mail', 'certificate']);
});

test('gives a PESEL to one of those who ask for it at once', async () => {
  const answers = await Promise.all([1, 2, 3].map(() => register({ pesel: '02270803624' })));

  expect(tally(answers)).toEqual({ 201: 1, '409 pesel_taken': 2 });
});

test.for([
  [{ pesel: '44051401358' }, 'pesel', 'invalid_pesel'],
  [{ pesel: '02381307589' }, 'pesel', 'invalid_pesel'],
  [{ pesel: '4405140135' }, 'pesel', 'invalid_pesel'],
  [{ pesel: '44051401359', birthDate: '1944-05-15' }, 'birthDate', 'differs_from_pesel'],
  [{ licenceNumber: '5425741' }, 'licenceNumber', 'invalid_licence_number'],
  [{ licenceNumber: '0000000' }, 'licenceNumber', 'invalid_licence_number'],
])('refuses %j', async ([fields, field, code]) => {
  expect((await register(fields)).body.errors).toEqual([{ field, code }]);
});

describe('search', async () => {
  const { id } = await registered({ pesel: '90030112341' });

  test.for(['90030112341', '01.03.1990'])('finds the holder of a PESEL by %s', async (q) => {
    expect(await found(q)).toContain(id);
  });

  test('finds nobody by a PESEL that nobody holds', async () => {
    expect(await found('44051401359')).toEqual([]);
  });

  test('the date of birth in a PESEL is the same day in every zone', async () => {
    expect(ok(await staff.get(`/users/${id}`)).birthDate).toBe('1990-03-01');
  });
});

describe('a likely duplicate', async () => {
  const name = { firstName: 'Zofia', lastName: 'Bliźniak' };
  const zofia = await registered({ ...name, pesel: '85010112345' });
  const duplicatesOf = async (person, by = staff) =>
    ok(await by.post('/users/duplicates', person)).items.map(({ id }) => id);

  test.for([
    [{ firstName: 'zofia', lastName: 'BLIZNIAK' }, true],
    [{ firstName: 'Bliźniak', lastName: 'Zofia', birthDate: '1985-01-01' }, true],
    [{ firstName: 'Inna', lastName: 'Osoba', pesel: '85010112345' }, true],
    [{ ...name, birthDate: '1985-01-02' }, false],
    [{ ...name, pesel: '85010112352' }, false],
  ])('of Zofia Bliźniak is %j: %s', async ([person, likely]) => {
    expect(await duplicatesOf(person)).toEqual(likely ? [zofia.id] : []);
  });

  test('is never a colleague whom reception may not see', async () => {
    const person = { firstName: 'Ukryty', lastName: 'Lekarz', pesel: '70010112341' };
    const { id } = await registered({ ...person, roles: ['doctor'] }, admin);

    expect([await duplicatesOf(person), await duplicatesOf(person, admin)]).toEqual([[], [id]]);
  });
});

test("a password made of its owner's PESEL is refused", async () => {
  const owner = await clinic.as('patient', { pesel: '75010112346' });
  const answer = await owner.put('/me/password', {
    currentPassword: owner.user.password,
    newPassword: 'Kx!75010112346q',
  });
  expect(answer.body).toMatchObject({ status: 400, code: 'password_too_weak', weakness: 'personal' });
});

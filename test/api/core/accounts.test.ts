import { describe, expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { ok, tally } from '../../support/client.ts';
import { deskRole } from '../../support/roles.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({}, { at: '2027-03-01T07:00:00Z' });
const [staff, admin] = [await clinic.as(deskRole), await clinic.as('admin')];

const register = (fields, by = staff) =>
  by.post('/users', { firstName: 'Jan', lastName: 'Testowy', roles: [memberRole], ...fields });
const registered = async (fields, by = staff) => ok(await register(fields, by)).user;
const found = async (q, by = staff) => ok(await by.post('/users/search', { q })).items.map(({ id }) => id);

describe('registration', () => {
  test('makes up a login, and another for each namesake registered at once', async () => {
    const users = await Promise.all([1, 2, 3, 4].map(() => registered({ firstName: 'Józef', lastName: 'Błąd' })));

    const logins = users.map(({ login }) => login).sort();
    expect(new Set(logins).size).toBe(4);
    expect(logins.join(' ')).toMatch(/^jozef\.blad( jozef\.blad\d+){3}$/);
    expect((await registered({ firstName: '伟', lastName: '王' })).login).toBe('wei.wang');
    expect((await registered({ firstName: '?', lastName: '?' })).login).toMatch(/^user\d*$/);
  });

  test('gives a login to one of those who ask for it at once', async () => {
    const logins = await Promise.all(['Ola.K', 'ola.k', 'OLA.K'].map((login) => register({ login })));

    expect(tally(logins)).toEqual({ 201: 1, '409 login_taken': 2 });
  });

  test.for([
    [{ birthDate: '2027-03-05' }, 'birthDate', 'in_the_future'],
    [{ birthDate: '1990-02-29' }, 'birthDate', 'invalid_date'],
    [{ email: 'a@example.com\r\nBcc: b@example.com' }, 'email', 'invalid_email'],
    [{ phone: '12' }, 'phone', 'invalid_phone'],
    [{ lastName: ' ' }, 'lastName', 'required'],
    [{ lastName: 'Nowak\u202e' }, 'lastName', 'invalid'],
    [{ passwordHash: '1:00:00' }, 'passwordHash', 'unknown_field'],
  ])('refuses %j', async ([fields, field, code]) => {
    expect((await register(fields)).body.errors).toEqual([{ field, code }]);
  });
});

describe('editing', () => {
  test('a new name and phone are found, and the old phone no longer', async () => {
    const { id } = await registered({ lastName: 'Panieńska', login: 'p1', phone: '511 222 333' });

    ok(await staff.patch(`/users/${id}`, { lastName: 'Zamężna', phone: '511 222 444' }));

    expect(await Promise.all(['zamezna', '511222444', 'panienska', '511222333'].map((q) => found(q)))).toEqual([
      [id],
      [id],
      [id],
      [],
    ]);
  });

  test('two changes of different fields at once both hold', async () => {
    const { id } = await registered({});

    await Promise.all([
      staff.patch(`/users/${id}`, { firstName: 'Onufry' }),
      admin.patch(`/users/${id}`, { lastName: 'Zagłoba' }),
    ]);

    expect(await found('onufry zagloba')).toEqual([id]);
  });

  test('a forbidden field spoils the whole change', async () => {
    const member = await clinic.as(memberRole);

    expect((await member.patch(`/users/${member.id}`, { phone: '600100200', login: 'inna' })).status).toBe(403);
    expect(ok(await member.get(`/users/${member.id}`))).not.toHaveProperty('phone');
  });

  test('a deactivated account, or one with no address, cannot be invited', async () => {
    const [gone, offline] = [await registered({ active: false, email: 'a@example.com' }, admin), await registered({})];

    expect((await staff.post(`/users/${gone.id}/invitation`)).outcome).toBe('409 account_inactive');
    expect((await staff.post(`/users/${offline.id}/invitation`)).outcome).toBe('409 email_missing');
  });

  test('two administrators removing each other at once leave one', async () => {
    const small = await ownClinic();
    let first = await small.as('admin');

    for (const change of [{ roles: [deskRole] }, { active: false }, { roles: [memberRole] }]) {
      const second = await small.as('admin');
      const answers = await Promise.all([
        first.patch(`/users/${second.id}`, change),
        second.patch(`/users/${first.id}`, change),
      ]);

      expect(answers.filter(({ status }) => status === 200)).toHaveLength(1);
      first = answers[0].status === 200 ? first : second;
      expect((await first.get('/alerts')).status).toBe(200);
    }
  });
});

describe('search', async () => {
  const lukasz = await registered({
    firstName: 'Łukasz',
    lastName: 'Żółć',
    phone: '+48 601-234-567',
    birthDate: '1990-03-01',
  });

  test.for([
    ...['lukasz zolc', 'ŻÓŁĆ łukasz', 'ukas olc', 'Z\u0307o\u0301łc\u0301', 'zolc l', 'lukasz.zolc'],
    ...['601234567', '601 234', '0048 601 234 567', '48601234567', '01.03.1990', '1.3.1990', '1990-03-01'],
  ])('finds Łukasz Żółć by %s', async (q) => {
    expect(await found(q)).toContain(lukasz.id);
  });

  test.for(['lukasz nowak', '%', '_', 'zol%x', '03.01.1990'])('finds nobody by %s', async (q) => {
    expect(await found(q)).toEqual([]);
  });

  test('a date of birth is the same day in every zone', async () => {
    expect(ok(await staff.get(`/users/${lukasz.id}`)).birthDate).toBe('1990-03-01');
  });

  test('finds a login first, even one that reads like a name or a number', async () => {
    const [byLogin, byName] = [await registered({ login: 'kruk' }), await registered({ lastName: 'Kruk' })];
    const numbered = await registered({ login: '20417' });

    expect(await found('Kruk')).toEqual([byLogin.id, byName.id]);
    expect(await found('20417')).toEqual([numbered.id]);
  });

  test('finds the beginning of a Greek name typed in capitals', async () => {
    const { id } = await registered({ firstName: 'Οδυσσέας' });

    expect(await found('ΟΔΥΣ')).toEqual([id]);
  });
});

describe('a likely duplicate', async () => {
  const name = { firstName: 'Zofia', lastName: 'Bliźniak' };
  const zofia = await registered({ ...name, birthDate: '1985-01-01' });
  const duplicatesOf = async (person, by = staff) =>
    ok(await by.post('/users/duplicates', person)).items.map(({ id }) => id);

  test.for([
    [{ firstName: 'zofia', lastName: 'BLIZNIAK' }, true],
    [{ firstName: 'Bliźniak', lastName: 'Zofia', birthDate: '1985-01-01' }, true],
    [{ ...name, birthDate: '1985-01-02' }, false],
  ])('of Zofia Bliźniak is %j: %s', async ([person, likely]) => {
    expect(await duplicatesOf(person)).toEqual(likely ? [zofia.id] : []);
  });

  test('is never a colleague whom the desk may not see', async () => {
    const person = { firstName: 'Ukryty', lastName: 'Kolega' };
    const { id } = await registered({ ...person, roles: [deskRole] }, admin);

    expect([await duplicatesOf(person), await duplicatesOf(person, admin)]).toEqual([[], [id]]);
  });
});

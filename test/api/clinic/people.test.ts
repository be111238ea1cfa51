import { expect, test } from 'vitest';
import { apostrophes } from '../../../src/contract/text.ts';
import { day } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { strongPassword } from '../../support/clinic.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
const [desk, admin] = [await clinic.as('staff'), await clinic.as('admin')];

const register = async (fields) => ok(await admin.post('/users', { roles: ['patient'], ...fields })).user;
const idsIn = (answer) => ok(answer).items.map(({ id }) => id);
const find = async (q, client = desk) => idsIn(await client.post('/users/search', { q }));
const twinsOf = async (person) => idsIn(await desk.post('/users/duplicates', person));

test('a name is found, and its twin noticed, with any apostrophe or none', async () => {
  const { id } = await register({ firstName: 'Оксана', lastName: 'Лукʼяненко' });
  for (const mark of ['', "'", '’', '`', '´', ...apostrophes]) {
    expect(await find(`лук${mark}ян`), mark).toEqual([id]);
    expect(await twinsOf({ firstName: 'Оксана', lastName: `Лук${mark}яненко` }), mark).toEqual([id]);
  }
});

test.each([
  ['Олена', 'Шевченко', 'olena.shevchenko'],
  ['Дарʼя', 'Ткач', 'darya.tkach'],
  ['Νίκος', 'Παππάς', 'nikos.pappas'],
  ['Łukasz', 'Żółć-Próbny', 'lukasz.zolc'],
])('the login of %s %s is %s', async (firstName, lastName, login) => {
  expect((await register({ firstName, lastName })).login).toBe(login);
});

test('a person with one name is registered, found, greeted and exported, and nobody is left with none', async () => {
  const user = await register({ lastName: 'Suryani', email: 'suryani@example.com' });
  expect(user).toMatchObject({ firstName: '', lastName: 'Suryani', login: 'suryani' });
  expect(await find('surya')).toEqual([user.id]);
  expect(await twinsOf({ firstName: 'Suryani', lastName: '' })).toEqual([user.id]);

  await clinic.visit(user, await clinic.person('doctor'));
  const confirmation = (await clinic.mail('suryani@example.com')).find(({ subject }) => /wizyty/.test(subject));
  expect(confirmation.text).toContain('Dotyczy: Suryani\n');
  const exported = await (await clinic.as('patient', { firstName: 'Wayan', lastName: '' })).get('/me/export');
  expect(exported.body.entry[0].resource.name).toEqual([{ given: ['Wayan'] }]);

  const nameless = ['firstName', 'lastName'].map((field) => ({ field, code: 'required' }));
  expect((await desk.post('/users', { roles: ['patient'] })).body.errors).toEqual(nameless);
  expect((await desk.patch(`/users/${user.id}`, { lastName: null })).body.errors).toEqual(nameless);
  expect((await desk.patch(`/users/${user.id}`, { lastName: 'x'.repeat(101) })).body.errors).toEqual([
    { field: 'lastName', code: 'too_big' },
  ]);
});

test('after a change of name, either finds the person once, and the answer says who she was', async () => {
  const { id } = await register({ firstName: 'Iga', lastName: 'Panieńska' });
  for (const lastName of ['Zamezna', 'Zamężna']) ok(await desk.patch(`/users/${id}`, { lastName }));

  for (const q of ['panienska', 'Iga Panieńska', 'zamężna iga', 'iga']) expect(await find(q), q).toEqual([id]);
  expect(await find('panienska zamezna')).toEqual([]);
  expect(await twinsOf({ firstName: 'Iga', lastName: 'Panieńska' })).toEqual([id]);
  expect(ok(await desk.get(`/users/${id}`)).formerNames).toEqual([{ firstName: 'Iga', lastName: 'Panieńska' }]);

  const { formerNames } = ok(await desk.patch(`/users/${id}`, { lastName: 'Panieńska' }));
  expect(formerNames).toEqual([{ firstName: 'Iga', lastName: 'Zamężna' }]);
  expect(await find('ska iga')).toEqual([id]);
});

test('a former name or an e-mail address shows reception nobody who is not a patient', async () => {
  const { id } = await register({ lastName: 'Dawniejszy', email: 'dr@example.com', roles: ['doctor'] });
  ok(await admin.patch(`/users/${id}`, { lastName: 'Obecny' }));
  for (const q of ['dawniejszy', 'dr@example.com']) {
    expect(await find(q, admin)).toEqual([id]);
    expect(await find(q)).toEqual([]);
  }
  expect(await twinsOf({ lastName: 'Dawniejszy' })).toEqual([]);
});

test('an e-mail address, or its beginning, finds everyone who has it, in any case', async () => {
  const mother = await register({ lastName: 'Alfa', email: 'Rodzina.Probna@Example.com' });
  const child = await register({ lastName: 'Beta', email: 'rodzina.probna@example.com' });
  for (const q of ['RODZINA.probna@example.com', ' rodzina.probna@'])
    expect(await find(q)).toEqual([mother.id, child.id]);
  ok(await desk.patch(`/users/${child.id}`, { email: null }));
  expect(await find('rodzina.probna@example.com')).toEqual([mother.id]);
});

test('the reference of a visit finds its patient, for whoever may see that visit', async () => {
  const [patient, doctor] = [await clinic.person('patient'), await clinic.person('doctor')];
  const { reference } = await clinic.visit(patient, doctor);
  const past = await clinic.visit(patient, doctor, { startsIn: -day });

  for (const typed of [
    reference,
    ` ${reference.toLowerCase()} `,
    reference.replace('-', ''),
    reference.replace('-', ' – '),
    `Nr ${reference}`,
    `Numer wizyty: ${reference}`,
  ])
    expect(await find(typed)).toEqual([patient.id]);
  expect(await find(past.reference)).toEqual([]);
  expect(await find(reference, admin)).toEqual([]);
});

test('a specialty takes the spelling that others have, and a filter finds every spelling', async () => {
  const doctorIn = (specialty) => register({ lastName: 'Sercowa', roles: ['doctor'], specialty });
  const doctors = [await doctorIn('Kardiologia dziecięca'), await doctorIn('kardiologia  dziecieca')];
  expect(doctors[1].specialty).toBe('Kardiologia dziecięca');

  const respelled = ok(await admin.patch(`/users/${doctors[1].id}`, { specialty: 'Kardiologia Dziecięca' }));
  expect(respelled.specialty).toBe('Kardiologia Dziecięca');
  for (const doctor of doctors) await clinic.slot(doctor, { startsIn: day });
  expect(await desk.all(`/slots?specialty=${encodeURIComponent('kardiologia dziecięca')}`)).toHaveLength(2);
  expect(await desk.all('/slots?specialty=kardiologia')).toEqual([]);
});

test('"forgot password" with an e-mail address sends one mail, with a working link under each login there', async () => {
  const email = 'dom@example.com';
  for (const login of ['mama', 'syn']) await clinic.person('patient', { login, email });
  await clinic.person('patient', { login: 'nieczynny', email, active: false });
  await clinic.person('patient', { login: 'sasiad', email: 'dom@example.community' });
  const ask = async (login) => (await clinic.visitor().post('/password-links', { login })).outcome;

  expect([await ask('Dom@Example.com'), await ask('nikt@example.com')]).toEqual(['202', '202']);

  const [{ text }, ...more] = await clinic.mail(email);
  expect(more).toEqual([]);
  const links = [...text.matchAll(/^(\S+)\r?\nhttps:\S+#(\S+)/gm)];
  expect(links.map(([, login]) => login)).toEqual(['mama', 'syn']);
  for (const [, login, token] of links) {
    const redeemed = await clinic
      .visitor()
      .post('/password-links/redeem', { token, newPassword: `${strongPassword}!` });
    expect(ok(redeemed)).toEqual({ login });
  }
});

test('asking by e-mail address again and again fills no mailbox', async () => {
  const email = 'zasypana@example.com';
  for (const login of ['corka', 'tata']) await clinic.person('patient', { login, email });
  await Promise.all(Array.from({ length: 6 }, () => clinic.visitor().post('/password-links', { login: email })));
  expect(await clinic.mail(email)).toHaveLength(3);
});

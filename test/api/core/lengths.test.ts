import { Hmac } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { limits } from '../../../src/contract/limits.ts';
import { userFields } from '../../../src/contract/security/accounts.ts';
import { ok } from '../../support/client.ts';
import { endpoints } from '../../support/endpoints.ts';
import { deskRole } from '../../support/roles.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({ CLINIC_TRUSTED_PROXIES: '127.0.0.2', CLINIC_SECOND_FACTOR_ROLES: 'none' });

/** Every schema within this one, under the name of its place. */
function partsOf(schema, place) {
  const { shape, element, innerType, options, keyType, valueType, items, in: first, out: second } = schema.def;
  const named = Object.entries(shape ?? {}).flatMap(([name, field]) => partsOf(field, `${place}.${name}`));
  const inner = [element, innerType, options, keyType, valueType, items, first].flat().filter(Boolean);
  // The far end of a pipe gets only what the near end lets through, and these let anything through.
  if (['any', 'unknown', 'transform'].includes(first?.def.type)) inner.push(second);
  return [{ place, schema }, ...named, ...inner.flatMap((part) => partsOf(part, place))];
}

const inputs = Object.entries(endpoints).flatMap(([route, endpoint]) =>
  ['query', 'body'].flatMap((part) => (endpoint[part] ? partsOf(endpoint[part], `${route} ${part}`) : [])),
);

const longerThanAnyField = 'a'.repeat(500_000);

/** Whether the long text is accepted, and how many times it is normalised, matched, recased or taken apart. */
function workOn(schema) {
  const methods = ['normalize', 'toLowerCase', 'replace', 'split', Symbol.iterator];
  const spies = [...methods.map((name) => vi.spyOn(String.prototype, name)), vi.spyOn(RegExp.prototype, 'test')];
  const { success } = schema.safeParse(longerThanAnyField);
  const touched = spies.flatMap(({ mock }) => [mock.contexts, mock.calls].flat(2));
  for (const spy of spies) spy.mockRestore();
  return { success, steps: touched.filter((text) => text === longerThanAnyField).length };
}

function refusesUnread(schema) {
  const [{ success, steps }, counting] = [workOn(schema), workOn(z.string().max(1))];
  const counts = schema.maxLength !== null;
  return !success && steps <= (counts ? counting.steps : 0);
}

test('every text in the contract is refused by its length before it is read', () => {
  const texts = inputs.filter(({ schema }) => schema.def.type === 'string');

  expect(texts.map(({ place }) => place)).toContain('POST /session/passkey body.passkey.response.signature');
  expect(texts.filter(({ schema }) => !refusesUnread(schema)).map(({ place }) => place)).toEqual([]);
});

test('that check catches a text with no limit, and a limit that comes too late or stops nothing', () => {
  const careless = [z.string(), z.string().normalize().max(9, { abort: true }), z.string().max(9).regex(/a+$/)];
  expect(careless.map(refusesUnread)).toEqual([false, false, false]);
});

test('every list in the contract is refused by its length before its items are read', () => {
  const lists = inputs.filter(({ schema }) => schema.def.type === 'array');
  const complaints = ({ schema }) => schema.safeParse(Array(200_000).fill(Symbol())).error.issues.length;

  expect(lists).not.toEqual([]);
  expect(lists.filter((list) => complaints(list) > 1).map(({ place }) => place)).toEqual([]);
});

test('a login or a name of thousands of combining marks is too big', async () => {
  const marks = `a${'\u0301'.repeat(15_000)}${'\u0316'.repeat(15_000)}`;
  const staff = await clinic.as(deskRole);
  const register = (lastName) => staff.post('/users', { lastName, roles: [memberRole] });

  const signIn = await clinic.visitor().trySignIn({ login: marks, password: 'x' });

  expect(signIn.body.errors).toEqual([{ field: 'login', code: 'too_big' }]);
  for (const name of [marks, 'a'.repeat(101)])
    expect((await register(name)).body).toMatchObject({ errors: [{ field: 'lastName', code: 'too_big' }] });
});

test('a name still fits when it is padded, or when each letter comes in four parts', () => {
  const name = 'ᾂ'.repeat(limits.nameLength);
  expect(userFields.lastName.parse(`${name.normalize('NFD')}${' '.repeat(1000)}`)).toBe(name);
});

test('the address, headers and cookies of a request have one limit', async () => {
  const long = 'a'.repeat(limits.headBytes);
  const visitor = clinic.visitor();
  const answers = [
    await visitor.get(`/clinic?q=${long}`),
    await visitor.get('/clinic', { 'user-agent': long }),
    await visitor.get('/clinic', { cookie: `other=${long}` }),
  ];
  expect(answers.map(({ outcome }) => outcome)).toEqual(Array(3).fill('413 too_large'));
});

test('an overlong cookie is not hashed, while the longest login fits in one', async () => {
  const update = vi.spyOn(Hmac.prototype, 'update');
  const answer = await clinic.visitor({ token: `${'a'.repeat(15_000)}.a.a` }).get('/session');
  const hashed = update.mock.calls.map(([text]) => text.length);
  update.mockRestore();

  expect([answer.outcome, hashed]).toEqual(['401 not_signed_in', []]);
  ok(await (await clinic.as(memberRole, { login: '𠀀'.repeat(64) })).get('/session'));
});

test('an overlong forwarded address is refused', async () => {
  const through = async (zone) =>
    (await clinic.visitor({ from: '127.0.0.2' }).get('/clinic', { 'x-forwarded-for': `fe80::1%${zone}` })).outcome;
  expect([await through('eth0'), await through('a'.repeat(15_000))]).toEqual(['200', '400 malformed_request']);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { lookup } from '../../../src/server/platform/db/lookup.ts';
import { ok } from '../../support/client.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

const claimsOf = ({ token }) => JSON.parse(Buffer.from(token.split('.')[1], 'base64url').toString());

test('session lookups that share a statement each get their own row, or none', async () => {
  const people = [];
  for (let count = 0; count < 40; count++) people.push(await clinic.as(memberRole));
  const signedOut = people.filter((_, index) => index % 3 === 0);
  for (const person of signedOut) ok(await person.copy().delete('/session'));

  const found = await Promise.all(people.map((person) => clinic.services.findSession(clinic.db, claimsOf(person))));

  expect(found.map((row) => row?.id)).toEqual(
    people.map((person) => (signedOut.includes(person) ? undefined : person.id)),
  );
});

test('a replaced token and its successor, looked up together, are told apart', async () => {
  const person = await clinic.as(memberRole);
  const replaced = claimsOf(person);
  ok(await person.post('/session/refresh'));
  const tokens = [replaced, claimsOf(person), replaced];

  const found = await Promise.all(tokens.map((token) => clinic.services.findSession(clinic.db, token)));

  expect(found.map(({ token }) => token)).toEqual(tokens);
  expect(found.map(({ revokedAt }) => revokedAt !== null)).toEqual([true, false, true]);
});

test('a shared statement gives any text and any time exactly as a plain query does', async () => {
  const person = await clinic.as(memberRole);
  const text = fc.oneof(fc.string({ unit: 'binary', maxLength: 40 }), fc.constantFrom('null', '[1]', '007', '"\\\0'));
  const plainly = () => clinic.db.transaction().execute((db) => clinic.services.findSession(db, claimsOf(person)));

  await fc.assert(
    fc.asyncProperty(text, fc.maxSafeInteger(), async (firstName, unconfirmedSince) => {
      await clinic.db.updateTable('users').set({ firstName, unconfirmedSince }).where('id', '=', person.id).execute();
      const found = await clinic.services.findSession(clinic.db, claimsOf(person));
      expect(found).toMatchObject({ firstName, unconfirmedSince });
      expect(found).toEqual(await plainly());
    }),
    { seed: 18, numRuns: 60 },
  );
});

test('lookups by two columns that share a statement get only what matches both exactly', async () => {
  const lookUp = lookup((db) => db.selectFrom('users').select(['id', 'login']), { id: 'id', login: 'login' });
  const people = [await clinic.person(memberRole), await clinic.person(memberRole)];
  const [one, other] = people.map(({ id, login }) => ({ id, login }));
  // MariaDB's `=` ignores trailing spaces.
  const misses = [other.id, `${one.id} `, `${one.id}\0`, one.id.toUpperCase(), "' or ''='", '😀', '', 0];
  const asked = [one, other, one, ...misses.map((id) => ({ ...one, id }))];
  const expected = [[one], [other], [one], ...misses.map(() => [])];
  const askAll = (db) => Promise.all(asked.map((wanted) => lookUp(db, wanted)));

  expect(await askAll(clinic.db)).toEqual(expected);
  expect(await clinic.db.transaction().execute(askAll)).toEqual(expected);
});

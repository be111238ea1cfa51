import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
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

import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { addKey, beginRotation } from '../../../src/server/platform/keys/rotation.ts';
import { addRecords } from '../../support/clinic/records.ts';
import { runCommand } from '../../support/command.ts';
import { allUnder, begin, keysInFile, keysInUse } from '../../support/rotation.ts';
import { ownClinic } from '../../support/vitest.ts';

test('a sign-in wait goes on through a rotation', async () => {
  const clinic = await ownClinic();
  const user = await clinic.person(memberRole);
  for (let count = 0; count < 5; count++) await clinic.visitor().trySignIn({ ...user, password: 'a wrong guess' });

  await beginRotation(clinic.services);
  await clinic.runJobs('follow key rotation');

  expect(clinic.services.keys.currentId).toBe(2);
  expect((await clinic.visitor().trySignIn(user)).outcome).toBe('429 too_many_attempts');
});

test('an added key waits in the file until a rotation makes it current', async () => {
  const clinic = await ownClinic();
  await addRecords(clinic);

  expect((await runCommand(['keys', 'add'], clinic.settings)).stdout).toContain('Added key 2');
  await clinic.runJobs('follow key rotation');
  expect(clinic.services.keys.currentId).toBe(1);

  await (await begin(clinic))();
  expect(keysInFile(clinic)).toEqual([1, 2]);
  expect(await keysInUse(clinic)).toEqual(allUnder(2));
});

test('commands that run at once share one rotation and lose no key', async () => {
  const clinic = await ownClinic();

  const rotations = await Promise.all([beginRotation(clinic.services), beginRotation(clinic.services)]);
  await Promise.all([addKey(clinic.services), addKey(clinic.services)]);

  expect(rotations.map(({ keyId }) => keyId)).toEqual([2, 2]);
  expect(keysInFile(clinic)).toEqual([1, 2, 3, 4]);
});

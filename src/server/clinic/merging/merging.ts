import { randomUUID } from 'node:crypto';
import { ApiError } from '../../platform/api-error.ts';
import { changeAccount } from '../../security/accounts/change.ts';
import { warnEveryContact } from '../../security/accounts/former-contacts.ts';
import { inheritHandovers, noteHandover } from '../../security/accounts/handovers.ts';
import { addOtherName } from '../../security/accounts/names.ts';
import { updateAccount } from '../../security/accounts/store.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { bornNoLaterThan } from '../guardians/confirming-age.ts';
import { tellOfGuardianship } from '../guardians/messages.ts';
import { addGuardian, endGuardianships } from '../guardians/store.ts';
import { changeFile } from '../patient-file/store.ts';
import { earliest, isUnder, oldestReading } from '../people/age.ts';
import { guardianships } from '../people/guardianships.ts';
import { closeRecord } from '../record-grants/store.ts';
import { moveRecord } from './moving.ts';
import { gapsFilledBy, guardiansOfBoth, previewOf } from './preview.ts';
import { type MergeContent, mergeContent } from './tables.ts';

/**
 * Whoever was let into one record was not let into both. So every grant ends, and a child's guardians are linked
 * anew, for a second person to confirm. Returns those whom only the duplicate had.
 */
async function renewAccess(call: SignedInCall, patient: Account, duplicate: Account) {
  const isChild = isUnder(18, oldestReading(patient), call);
  const linked = isChild ? await guardiansOfBoth(call, patient, duplicate) : new Map<string, Account>();
  await closeRecord(call, patient.id);
  const ended = await endGuardianships(call, patient.id);
  for (const guardian of linked.values()) await addGuardian(call, patient, guardian, call.actor.id);
  for (const link of ended) if (!linked.has(link.guardianId)) await tellOfGuardianship(call, link, 'removed');
  const newcomers = [...linked.keys()].filter((id) => !ended.some(({ guardianId }) => guardianId === id));
  for (const link of await guardianships(call, { patientId: patient.id }))
    if (newcomers.includes(link.guardianId)) await tellOfGuardianship(call, link, 'added');
  return newcomers;
}

/** Call it under `lockRecords`. */
export async function merge(call: SignedInCall, patient: Account, duplicate: Account) {
  const { db, keys, actor, now } = call;
  const { obstacle } = await previewOf(call, patient, duplicate);
  if (obstacle) throw new ApiError(obstacle);
  const { copied, copiedFile } = await gapsFilledBy(call, patient, duplicate);
  const born = earliest(await bornNoLaterThan(call, patient), await bornNoLaterThan(call, duplicate));

  const moved = await moveRecord(call, duplicate.id, patient.id);
  await warnEveryContact(call, duplicate, 'accessGiven');
  await changeAccount(call, duplicate, { pesel: null, ...(!duplicate.diedOn && { active: false }) });
  await updateAccount(call, duplicate.id, { mergedInto: patient.id });

  await changeFile(call, patient.id, copiedFile);
  const filled = await changeAccount(call, patient, copied);
  const aged = await updateAccount(call, patient.id, { bornNoLaterThan: born });
  const merged = await noteHandover(call, aged, actor.id, 'merge');
  await inheritHandovers(call, patient.id, duplicate.id, [
    'proxy',
    'merge',
    ...(copied.email ? ['email' as const] : []),
  ]);
  const { birthDate, passwordVersion } = patient;
  const content: MergeContent = {
    moved,
    copied,
    copiedFile,
    formerNameId: await addOtherName(db, filled, duplicate),
    guardianIds: await renewAccess(call, merged, duplicate),
    duplicateWasActive: duplicate.active === 1,
    before: { birthDate, passwordVersion },
  };
  const row = { id: randomUUID(), patientId: patient.id, duplicateId: duplicate.id, byId: actor.id, mergedAt: now };
  await db
    .insertInto('merges')
    .values({ ...row, content: keys.encrypt(mergeContent, row, JSON.stringify(content)) })
    .execute();
  return merged;
}

import { isDeepStrictEqual } from 'node:util';
import { copiedFields } from '../../../contract/clinic/merging.ts';
import { ApiError } from '../../platform/api-error.ts';
import type { Db } from '../../platform/db/tables.ts';
import { changeAccount } from '../../security/accounts/change.ts';
import { noteHandover } from '../../security/accounts/handovers.ts';
import { dropOtherName } from '../../security/accounts/names.ts';
import { updateAccount } from '../../security/accounts/store.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { endSessionsOf } from '../../security/sessions/store.ts';
import { endGuardianships } from '../guardians/store.ts';
import { changeFile, fileOf } from '../patient-file/store.ts';
import { moveRecord } from './moving.ts';
import { fieldsOf } from './preview.ts';
import { type MergeContent, mergeContent } from './tables.ts';

export const standingMerges = (db: Db, patientId: string) =>
  db.selectFrom('merges').selectAll().where('patientId', '=', patientId).where('undoneAt', 'is', null);

/** Takes back what was copied, unless someone has changed it since. */
async function takeBackDetails(call: SignedInCall, patient: Account, { copied, copiedFile, before }: MergeContent) {
  const file: Record<string, unknown> = (await fileOf(call, patient.id)).content;
  const unchanged = Object.entries(copiedFile).filter(([field, value]) => isDeepStrictEqual(file[field], value));
  await changeFile(call, patient.id, Object.fromEntries(unchanged.map(([field]) => [field, null])));

  const present = fieldsOf(call, patient);
  const fields = copiedFields.filter((field) => copied[field] && copied[field] === present[field]);
  // A PESEL that has been entered since has the last word on the date of birth.
  const restored = fields.filter((field) => field !== 'birthDate' || !present.pesel || fields.includes('pesel'));
  const changes = Object.fromEntries(restored.map((field) => [field, field === 'birthDate' ? before.birthDate : null]));
  await changeAccount(call, patient, changes);

  // The other person may have set this password, by a link to their address.
  if (copied.email && patient.passwordVersion !== before.passwordVersion) {
    await endSessionsOf(call.db, patient.id);
    await updateAccount(call, patient.id, { passwordHash: null, passwordExpiresAt: null });
  }
}

/** Call it under `lockRecords`. */
export async function undoMerge(call: SignedInCall, patient: Account, duplicate: Account) {
  const { db, keys, actor, now } = call;
  const row = await standingMerges(db, patient.id).where('duplicateId', '=', duplicate.id).executeTakeFirst();
  if (!row) throw new ApiError('not_found');
  const content: MergeContent = JSON.parse(keys.decrypt(mergeContent, row, row.content));
  await db.updateTable('merges').set({ undoneAt: now }).where('id', '=', row.id).execute();

  await moveRecord(call, patient.id, duplicate.id, content.moved);
  await takeBackDetails(call, patient, content);
  await dropOtherName(db, patient, content.formerNameId);
  await endGuardianships(call, patient.id, ({ guardianId }) => content.guardianIds.includes(guardianId));

  const parted = await updateAccount(call, duplicate.id, { mergedInto: null });
  const pesel = content.copied.pesel;
  const reopened = await changeAccount(call, parted, {
    ...(pesel && { pesel }),
    ...(content.duplicateWasActive && { active: true }),
  });
  // Its visits may have gained notes meanwhile.
  await noteHandover(call, reopened, actor.id, 'merge');
}

import { isDeepStrictEqual } from 'node:util';
import { copiedFields } from '../../../contract/clinic/merging.ts';
import { ApiError } from '../../platform/api-error.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { changeAccount } from '../../security/accounts/change.ts';
import { noteHandover } from '../../security/accounts/handovers.ts';
import { dropOtherName } from '../../security/accounts/names.ts';
import { updateAccount } from '../../security/accounts/store.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { awaitsConfirmation } from '../../security/rules/common-rules.ts';
import { endSessionsOf } from '../../security/sessions/store.ts';
import { withdrawConsents } from '../guardians/consents.ts';
import { tellOfGuardianship } from '../guardians/messages.ts';
import { endGuardianships, everyGuardianship, restartGuardianships } from '../guardians/store.ts';
import { changeFile, fileOf } from '../patient-file/store.ts';
import { guardianships } from '../people/guardianships.ts';
import { type Moved, moveRecord } from './moving.ts';
import { fieldsOf } from './preview.ts';
import { type MergeContent, mergeContent } from './tables.ts';

type Merge = Tables['merges'];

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
  return changeAccount(call, patient, changes);
}

/** The other person may have set the password, by a link to their address, and then anything else that leads in. */
async function dropWaysIn(call: SignedInCall, patient: Account, since: number) {
  await changeAccount(call, patient, { email: null });
  await endSessionsOf(call.db, patient.id);
  await updateAccount(call, patient.id, { passwordHash: null, passwordExpiresAt: null });
  for (const drop of call.dropWaysIn) await drop(call, patient.id, since);
}

/** A place in line that would move a visit belongs with that visit, whenever it was taken. Its offer has its id. */
async function rowsToReturn(db: Db, patientId: string, moved: Moved): Promise<Moved> {
  const entries = await db
    .selectFrom('waitlist')
    .select(['id', 'visitId'])
    .where('patientId', '=', patientId)
    .execute();
  const waitlist = entries
    .filter(({ id, visitId }) => (visitId ? moved.visits?.includes(visitId) : moved.waitlist?.includes(id)))
    .map(({ id }) => id);
  return { ...moved, waitlist, holds: waitlist };
}

/** Each child is left with its own guardians, less any whose link to the merged account has ended meanwhile. */
async function partGuardians(call: SignedInCall, { patientId, duplicateId, mergedAt }: Merge, newcomers: string[]) {
  const linked = everyGuardianship(call.db).where('patientId', '=', patientId).where('since', '>=', mergedAt);
  const gone = new Set((await linked.execute()).map(({ guardianId }) => guardianId));
  for (const { guardianId } of await guardianships(call, { patientId })) gone.delete(guardianId);
  const ended = [
    ...(await endGuardianships(call, patientId, ({ guardianId }) => newcomers.includes(guardianId))),
    ...(await endGuardianships(call, duplicateId, ({ guardianId }) => gone.has(guardianId))),
  ];
  for (const link of ended) await tellOfGuardianship(call, link, 'removed');
}

/** Call it under `lockRecords`. */
export async function undoMerge(call: SignedInCall, patient: Account, duplicate: Account) {
  const { db, keys, actor, now } = call;
  const row = await standingMerges(db, patient.id).where('duplicateId', '=', duplicate.id).executeTakeFirst();
  if (!row) throw new ApiError('not_found');
  const content: MergeContent = JSON.parse(keys.decrypt(mergeContent, row, row.content));
  await db.updateTable('merges').set({ undoneAt: now }).where('id', '=', row.id).execute();

  await moveRecord(call, patient.id, duplicate.id, await rowsToReturn(db, patient.id, content.moved));
  const stripped = await takeBackDetails(call, patient, content);
  await dropOtherName(db, patient, content.formerNameId);
  const wasEntered = content.copied.email && patient.passwordVersion !== content.before.passwordVersion;
  if (wasEntered) await dropWaysIn(call, stripped, row.mergedAt);
  if (wasEntered || content.guardianIds.length) await withdrawConsents(call, patient.id, row.mergedAt);

  const parted = await updateAccount(call, duplicate.id, { mergedInto: null });
  const pesel = content.copied.pesel;
  const reopened = await changeAccount(call, parted, {
    ...(pesel && { pesel }),
    ...(content.duplicateWasActive && { active: true }),
  });
  await partGuardians(call, row, content.guardianIds);
  // Its visits may have gained notes meanwhile.
  const noted = await noteHandover(call, reopened, actor.id, 'merge');
  if (awaitsConfirmation(call.config, noted)) await restartGuardianships(call, duplicate.id);
}

import { roleBits } from '../../../contract/domain/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { batchesOf, transaction } from '../../platform/db/transaction.ts';
import { untyped } from '../../platform/db/untyped.ts';
import { findAccount, withMerged } from '../../security/accounts/store.ts';
import { record } from '../../security/audit/record.ts';
import type { Services } from '../../security/services.ts';
import { endSessionsOf } from '../../security/sessions/store.ts';
import { lockRecords } from '../merging/moving.ts';
import { dropComingVisits } from '../visits/after-death.ts';
import { hasEncounter } from '../visits/record.ts';
import { removeEntry } from '../waitlist/releasing.ts';
import { expiredIn } from './periods.ts';

// The only code that deletes medical data. A test fails if a column names a person or a visit and is not listed here.
// The trail keeps its entries, which hold ids and no names, and so still verifies.

type Column = { [Table in keyof Tables]: `${Table}.${keyof Tables[Table] & string}` }[keyof Tables];

/** Each list has the rows that refer to others before those. */
export const ofVisit: Column[] = [
  'attachments.visitId',
  'notes.visitId',
  'contact_attempts.visitId',
  'note_drafts.id',
  'note_retractions.visitId',
  'reply_links.visitId',
  'waitlist.visitId',
  'visits.id',
];

export const ofRecord: Column[] = [
  'summary_entries.patientId',
  'disclosures.patientId',
  'record_grants.patientId',
  'guardianships.patientId',
  'patient_files.patientId',
  'merges.patientId',
  'merges.duplicateId',
  'waitlist_passes.patientId',
];

export const ofAccount: Column[] = [
  'reply_links.patientId',
  'call_seats.userId',
  'handovers.userId',
  'former_names.userId',
  'former_contacts.userId',
  'name_parts.userId',
  'email_links.userId',
  'password_links.userId',
  'known_clients.userId',
  'totp_factors.id',
  'recovery_codes.userId',
  'passkeys.userId',
  'passkey_challenges.userId',
  'sso_links.id',
  'alerts.userId',
  'outbox.userId',
  'users.id',
];

/** What a person does in other people's records and accounts, which must go on naming them. */
export const traces: Column[] = [
  'guardianships.guardianId',
  'guardianships.byId',
  'handovers.byId',
  'merges.byId',
  'disclosures.byId',
  'patient_files.authorId',
  'attachments.authorId',
  'notes.authorId',
  'contact_attempts.authorId',
  'summary_entries.authorId',
  'visits.doctorId',
  'slots.doctorId',
  'days_off.doctorId',
  'doctor_days.doctorId',
  'holds.doctorId',
  'requests.doctorId',
  'waitlist.doctorId',
  'waitlist_passes.doctorId',
  'record_grants.doctorId',
  'note_templates.userId',
  'working_hours.id',
  'usual_diagnoses.id',
  'calendar_feeds.id',
];

const split = (name: Column) => name.split('.') as [table: string, column: string];

async function deleteAll(db: Db, columns: Column[], ids: string[]) {
  for (const [table, column] of columns.map(split))
    for (const batch of batchesOf(ids)) await untyped(db).deleteFrom(table).where(column, 'in', batch).execute();
}

async function isNeededByOthers(db: Db, ids: string[]) {
  for (const [table, column] of traces.map(split))
    if (await untyped(db).selectFrom(table).select(column).where(column, 'in', ids).limit(1).executeTakeFirst())
      return true;
  const acts = db
    .selectFrom('audit_entries')
    .select('id')
    .where('actorId', 'in', ids)
    .where('actorRole', '!=', 'patient');
  return (await acts.limit(1).execute()).length > 0;
}

const visitsOf = (db: Db, patientId: string) =>
  db.selectFrom('visits').selectAll().where('patientId', '=', patientId).execute();

/** A note or draft takes no lock but its visit's row. This waits for one that is being saved, and keeps out the next. */
const holdVisits = (db: Db, patientId: string) =>
  db
    .updateTable('visits')
    .set((row) => ({ revision: row('revision', '+', 1) }))
    .where('patientId', '=', patientId)
    .execute();

/** Returns whether the account went with its record. Call it under `lockRecords`. */
async function erase(services: Services, patientId: string) {
  const { db } = services;
  for (const { id } of await db.selectFrom('waitlist').select('id').where('patientId', '=', patientId).execute())
    await removeEntry(services, id);
  await dropComingVisits(services, patientId);
  const visitIds = (await visitsOf(db, patientId)).map(({ id }) => id);
  for (const batch of batchesOf(visitIds))
    for (const { id } of await db.selectFrom('attachments').select('id').where('visitId', 'in', batch).execute())
      await deleteAll(db, ['attachment_pieces.attachmentId'], [id]);
  await deleteAll(db, ofVisit, visitIds);
  const ids = await withMerged(db, patientId);
  await deleteAll(db, ofRecord, ids);
  await db.updateTable('users').set({ fileVersion: null }).where('id', 'in', ids).execute();

  if ((await findAccount(db, patientId))?.roles !== roleBits.patient || (await isNeededByOthers(db, ids))) return false;
  for (const id of ids) await endSessionsOf(db, id);
  await deleteAll(db, ofAccount, ids);
  return true;
}

/** Call it in a transaction, which a refusal undoes. */
export async function erasePerson(services: Services, patientId: string) {
  const { db, clock } = services;
  await holdVisits(db, patientId);
  const kept = (['summary_entries', 'disclosures'] as const).map((table) =>
    db.selectFrom(table).select('id').where('patientId', '=', patientId).limit(1).executeTakeFirst(),
  );
  const wasSeen = (await visitsOf(db, patientId)).some(
    (visit) =>
      hasEncounter(visit, clock()) || visit.status === 'arrived' || visit.drafting || visit.standingFiles !== null,
  );
  if ((await Promise.all(kept)).some(Boolean) || wasSeen || !(await erase(services, patientId)))
    throw new ApiError('has_record');
}

/** Returns false if the record has had an entry since it was listed. */
export const destroyRecord = (services: Services, patientId: string) =>
  transaction(services, async (services) => {
    await lockRecords(services, patientId);
    await holdVisits(services.db, patientId);
    const lastYear = await expiredIn(services, patientId);
    if (!lastYear) return false;
    await erase(services, patientId);
    const detail = `kept through ${lastYear}`;
    await record(services, [{ at: services.clock(), action: 'record.destroyed', subjectId: patientId, detail }]);
    return true;
  });

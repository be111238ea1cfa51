import { randomBytes, randomUUID } from 'node:crypto';
import type { Selectable } from 'kysely';
import { Attachment } from '../../../contract/clinic/attachments.ts';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { ApiError } from '../../platform/api-error.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { lock, tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import type { StoredVisit } from '../feature.ts';
import type { Opened } from '../visits/care.ts';
import { oneVisit } from '../visits/store.ts';
import type { AcceptedFile } from './intake.ts';
import { readPieces, writePieces } from './pieces.ts';
import { attachmentContent, attachmentRetraction } from './tables.ts';

export type StoredFile = Selectable<Tables['attachments']> & { firstName: string; lastName: string };
export type FileOfVisit = StoredVisit & Opened & { file: StoredFile };
type Content = Pick<Attachment, 'name' | 'type'> & { key: string };

const filesWithAuthors = (db: Db) =>
  db
    .selectFrom('attachments')
    .innerJoin('users', 'users.id', 'authorId')
    .selectAll('attachments')
    .select(['firstName', 'lastName']);

export async function filesOf(db: Db, visit: StoredVisit & Opened): Promise<FileOfVisit[]> {
  const all = filesWithAuthors(db).where('visitId', '=', visit.id).orderBy('addedAt').orderBy('attachments.id');
  return visit.standingFiles === null ? [] : (await all.execute()).map((file) => ({ ...visit, file }));
}

export const oneFile = {
  async load(call: SignedInCall & { params: { id: string } }): Promise<FileOfVisit | undefined> {
    const file = await filesWithAuthors(call.db).where('attachments.id', '=', call.params.id).executeTakeFirst();
    const visit = file && (await oneVisit.load({ ...call, params: { id: file.visitId } }));
    return visit && { ...visit, file };
  },
  about: ({ patientId }: FileOfVisit) => patientId,
};

export function openFile({ db, keys }: Platform, file: StoredFile) {
  const { name, type, key }: Content = JSON.parse(keys.decrypt(attachmentContent, file, file.content));
  return { name, type, pieces: () => readPieces(db, { ...file, key: Buffer.from(key, 'base64') }) };
}

/** The patient's own files and the clinic's are counted apart, so that a patient cannot leave the doctor without room. */
export async function assertRoom({ db, config, actor }: SignedInCall, visit: StoredVisit, size: number) {
  const stored = await db
    .selectFrom('attachments')
    .innerJoin('visits', 'visits.id', 'visitId')
    .select(['visitId', 'size'])
    .where('patientId', '=', visit.patientId)
    .where('authorRole', actor.role === 'patient' ? '=' : '!=', 'patient')
    .$if(actor.role !== 'patient', (files) => files.where('retractedAt', 'is', null))
    .execute();
  const bytes = stored.reduce((sum, file) => sum + file.size, size);
  const ofVisit = stored.filter(({ visitId }) => visitId === visit.id).length;
  if (bytes > config.CLINIC_FILE_QUOTA_MB * 2 ** 20 || ofVisit >= clinicLimits.filesOfVisit)
    throw new ApiError('files_full');
}

const countFiles = (db: Db, visitId: string, change: number) =>
  db
    .updateTable('visits')
    .set((row) => ({ standingFiles: row(row.fn.coalesce('standingFiles', row.lit(0)), '+', change) }))
    .where('id', '=', visitId)
    .execute();

export async function addFile(call: SignedInCall, visit: StoredVisit, accepted: AcceptedFile): Promise<FileOfVisit> {
  const { db, keys, actor, now } = call;
  const { name, type, size, pieces } = accepted;
  await lock(db, `files of ${visit.patientId}`);
  await assertRoom(call, visit, size);
  const [key, authorRole] = [randomBytes(32), Attachment.shape.authorRole.parse(actor.role)];
  const bound = { id: randomUUID(), visitId: visit.id, authorId: actor.id, authorRole, addedAt: now, size };
  const content: Content = { name, type, key: key.toString('base64') };
  const sealed = keys.encrypt(attachmentContent, bound, JSON.stringify(content));
  const row = { ...bound, content: sealed, retractedAt: null, retraction: null, keptFor: null };
  await db.insertInto('attachments').values(row).execute();
  await writePieces(db, { ...bound, key }, pieces());
  await countFiles(db, visit.id, 1);
  return { ...visit, file: { ...row, firstName: actor.firstName, lastName: actor.lastName } };
}

export async function retractFile(
  { db, keys, actor, now }: SignedInCall,
  { doctorId, file: { id, visitId } }: FileOfVisit,
  reason: string,
) {
  const keptFor = actor.role === 'doctor' ? actor.id : doctorId;
  const retraction = keys.encrypt(attachmentRetraction, { id, retractedAt: now, keptFor }, reason.trim());
  const standing = db.updateTable('attachments').where('id', '=', id).where('retractedAt', 'is', null);
  if (!(await tookEffect(standing.set({ retractedAt: now, retraction, keptFor }))))
    throw new ApiError('changed_meanwhile');
  await countFiles(db, visitId, -1);
}

import { randomUUID } from 'node:crypto';
import type { FileChanges, FileContent } from '../../../contract/clinic/patient-file.ts';
import { ApiError } from '../../platform/api-error.ts';
import type { Tables } from '../../platform/db/tables.ts';
import { lock } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { fileContent } from './tables.ts';

type Version = Tables['patient_files'];

export const openVersion = ({ keys }: Platform, row: Version): FileContent =>
  JSON.parse(keys.decrypt(fileContent, row, row.content));

export function newVersion(
  { keys, clock }: Platform,
  of: Pick<Version, 'patientId' | 'version' | 'authorId'>,
  content: FileContent,
) {
  const row = { id: randomUUID(), ...of, writtenAt: clock() };
  return { ...row, content: keys.encrypt(fileContent, row, JSON.stringify(content)) };
}

export async function fileOf(platform: Platform, patientId: string) {
  const versions = platform.db.selectFrom('patient_files').selectAll().where('patientId', '=', patientId);
  const latest = await versions.orderBy('version', 'desc').limit(1).executeTakeFirst();
  return { version: latest?.version ?? 0, content: latest ? openVersion(platform, latest) : {} };
}

/** A change that changes nothing adds no version. */
export async function changeFile(
  call: SignedInCall,
  patientId: string,
  changes: FileChanges,
  expectedVersion?: number,
) {
  const { db, actor } = call;
  await lock(db, patientId);
  const before = await fileOf(call, patientId);
  if ((expectedVersion ?? before.version) !== before.version) throw new ApiError('changed_meanwhile');
  const content: FileContent = Object.fromEntries(
    Object.entries({ ...before.content, ...changes }).filter(([, value]) => value !== null),
  );
  if (JSON.stringify(content) === JSON.stringify(before.content)) return before;
  const version = before.version + 1;
  await db
    .insertInto('patient_files')
    .values(newVersion(call, { patientId, version, authorId: actor.id }, content))
    .execute();
  await db.updateTable('users').set({ fileVersion: version }).where('id', '=', patientId).execute();
  return { version, content };
}

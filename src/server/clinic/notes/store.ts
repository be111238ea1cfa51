import { randomUUID } from 'node:crypto';
import type { Note } from '../../../contract/clinic/notes.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { namesOverTime } from '../../security/accounts/names.ts';
import type { VisitRow } from '../visits/store.ts';
import { finishing, whileStillTheirs } from '../visits/writing.ts';
import { removeDraft } from './drafts.ts';
import { noteContent } from './tables.ts';

// Notes are only ever inserted. Nothing in this program updates one, apart from re-encrypting it, or deletes one.

/** The reason for a correction can be as telling as the note, so they are encrypted together. */
type Content = Pick<Note, 'text' | 'reason'>;

export const versionsOf = (db: Db, visitId: string) =>
  db
    .selectFrom('notes')
    .innerJoin('users as author', 'author.id', 'notes.authorId')
    .selectAll('notes')
    .select(['author.firstName', 'author.lastName'])
    .where('visitId', '=', visitId);

type NoteRow = Awaited<ReturnType<ReturnType<typeof versionsOf>['executeTakeFirstOrThrow']>>;

export const openNote = ({ keys }: Platform, row: NoteRow): Note => ({
  ...(JSON.parse(keys.decrypt(noteContent, row, row.content)) as Content),
  version: row.version,
  writtenAt: instant(row.writtenAt),
  author: { id: row.authorId, firstName: row.firstName, lastName: row.lastName },
});

/** Returns a function that opens one of these rows, under the name that its author had when they wrote it. */
export async function noteOpener(platform: Platform, rows: NoteRow[]) {
  const authorIds = rows.map(({ authorId }) => authorId);
  const nameAt = await namesOverTime(platform.db, authorIds);
  return (row: NoteRow) => {
    const { firstName, lastName } = nameAt(row.authorId, row.writtenAt) ?? row;
    return openNote(platform, { ...row, firstName, lastName });
  };
}

export async function readVersion(platform: Platform, visitId: string, version: number) {
  const row = await versionsOf(platform.db, visitId).where('version', '=', version).executeTakeFirst();
  if (!row) throw new ApiError('not_found');
  return (await noteOpener(platform, [row]))(row);
}

export async function appendVersion(
  platform: Platform,
  visit: VisitRow,
  { baseVersion, text, reason, expectedDraft }: Content & { baseVersion: number; expectedDraft?: number },
) {
  const { db, keys, clock } = platform;
  const version = baseVersion + 1;
  const changes = { ...finishing(visit, clock()), noteVersion: version, drafting: null };
  const advance = whileStillTheirs(db, visit, changes).where('noteVersion', '=', baseVersion);
  if (visit.noteVersion !== baseVersion || !(await tookEffect(advance))) throw new ApiError('note_changed');
  const content: Content = { text, reason: reason?.trim() || undefined };
  if (baseVersion > 0 && !content.reason) throw invalidField('reason', 'required');
  const row = { id: randomUUID(), visitId: visit.id, version, authorId: visit.doctorId, writtenAt: clock() };
  await db
    .insertInto('notes')
    .values({ ...row, content: keys.encrypt(noteContent, row, JSON.stringify(content)) })
    .execute();
  await removeDraft(db, visit.id, expectedDraft);
  return readVersion(platform, visit.id, version);
}

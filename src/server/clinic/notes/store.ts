import { randomUUID } from 'node:crypto';
import type { Draft, Note } from '../../../contract/api/notes.ts';
import { instant } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { takeTurn, tookEffect } from '../../platform/db/transaction.ts';
import { ApiError, invalidField } from '../../platform/http/api-error.ts';
import type { Platform } from '../../platform/platform.ts';
import type { VisitRow } from '../visits/store.ts';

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
  ...(JSON.parse(keys.decrypt('notes.content', row, row.content)) as Content),
  version: row.version,
  writtenAt: instant(row.writtenAt),
  author: { id: row.authorId, firstName: row.firstName, lastName: row.lastName },
});

export async function readVersion(platform: Platform, visitId: string, version: number) {
  const row = await versionsOf(platform.db, visitId).where('version', '=', version).executeTakeFirst();
  if (!row) throw new ApiError('not_found');
  return openNote(platform, row);
}

export async function appendVersion(
  platform: Platform,
  visit: VisitRow,
  { baseVersion, text, reason }: Content & { baseVersion: number },
) {
  const { db, keys, clock } = platform;
  const version = baseVersion + 1;
  const advance = db
    .updateTable('visits')
    .set({ noteVersion: version })
    .where((row) => row.and({ id: visit.id, slotId: visit.slotId, noteVersion: baseVersion }));
  if (visit.noteVersion !== baseVersion || !(await tookEffect(advance))) throw new ApiError('note_changed');
  const content: Content = { text, reason: reason?.trim() || undefined };
  if (baseVersion > 0 && !content.reason) throw invalidField('reason', 'required');
  const row = { id: randomUUID(), visitId: visit.id, version, authorId: visit.doctorId, writtenAt: clock() };
  await db
    .insertInto('notes')
    .values({ ...row, content: keys.encrypt('notes.content', row, JSON.stringify(content)) })
    .execute();
  await discardDraft(db, visit.id);
  return readVersion(platform, visit.id, version);
}

export async function readDraft({ db, keys }: Platform, visitId: string): Promise<Draft | null> {
  const row = await db.selectFrom('note_drafts').selectAll().where('id', '=', visitId).executeTakeFirst();
  if (!row) return null;
  return {
    text: keys.decrypt('note_drafts.content', row, row.content),
    baseVersion: row.baseVersion,
    savedAt: instant(row.savedAt),
  };
}

/** A draft of an outdated version is kept too: it is the text that a stale tab must not lose. */
export async function saveDraft(
  { db, keys, clock }: Platform,
  id: string,
  { text, baseVersion }: Omit<Draft, 'savedAt'>,
) {
  const savedAt = clock();
  await takeTurn(db, `draft of ${id}`);
  await discardDraft(db, id);
  await db
    .insertInto('note_drafts')
    .values({ id, baseVersion, savedAt, content: keys.encrypt('note_drafts.content', { id }, text) })
    .execute();
  return { savedAt: instant(savedAt) };
}

export const discardDraft = (db: Db, visitId: string) =>
  db.deleteFrom('note_drafts').where('id', '=', visitId).execute();

import { randomUUID } from 'node:crypto';
import type { Details, Note } from '../../../contract/clinic/notes.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import { lookup } from '../../platform/db/lookup.ts';
import type { Db } from '../../platform/db/tables.ts';
import { tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { namesOverTime } from '../../security/accounts/names.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { StoredVisit } from '../feature.ts';
import { countUses } from '../icd10/usual.ts';
import { hasStandingNote } from '../visits/progress.ts';
import type { VisitRow } from '../visits/store.ts';
import { finishing, whileStillTheirs } from '../visits/writing.ts';
import { drafted, type GivenDetails, settleDetails } from './details.ts';
import { draftOfVersion, removeDraft } from './drafts.ts';
import { retractionsOf } from './retraction.ts';
import { noteContent } from './tables.ts';

// Notes are only ever inserted. Nothing in this program updates one, apart from re-encrypting it, or deletes one.

/** The reason for a correction can be as telling as the note, so they are encrypted together. */
type Content = Pick<Note, 'text' | 'reason' | 'credentials'> & Details;

const notesWithAuthors = (db: Db) =>
  db
    .selectFrom('notes')
    .innerJoin('users as author', 'author.id', 'notes.authorId')
    .selectAll('notes')
    .select(['author.firstName', 'author.lastName']);

export const versionsOf = (db: Db, visitId: string) => notesWithAuthors(db).where('visitId', '=', visitId);

type NoteRow = Awaited<ReturnType<ReturnType<typeof versionsOf>['executeTakeFirstOrThrow']>>;

/** Returns a function that opens one of these rows, under the name that its author had when they wrote it. */
export async function noteOpener(platform: Platform, visit: StoredVisit, rows: NoteRow[]) {
  const authorIds = rows.map(({ authorId }) => authorId);
  const [nameAt, retractionOf] = [await namesOverTime(platform.db, authorIds), await retractionsOf(platform, visit)];
  return (row: NoteRow): Note => {
    const { firstName, lastName } = nameAt(row.authorId, row.writtenAt) ?? row;
    const content: Content = JSON.parse(platform.keys.decrypt(noteContent, row, row.content));
    return Object.assign(content, {
      version: row.version,
      writtenAt: instant(row.writtenAt),
      author: { id: row.authorId, firstName, lastName },
      remote: visit.mode === 'phone' || visit.mode === 'video' ? visit.mode : undefined,
      retracted: retractionOf(row.version),
    });
  };
}

const lookUpVersion = lookup(notesWithAuthors, { visitId: 'visitId', version: 'version' });

export async function readVersion(platform: Platform, visit: StoredVisit, version: number) {
  const [row] = await lookUpVersion(platform.db, { visitId: visit.id, version });
  if (!row) throw new ApiError('not_found');
  return (await noteOpener(platform, visit, [row]))(row);
}

async function credentialsOf(db: Db, doctorId: string) {
  const { title, licenceNumber } = (await findAccount(db, doctorId)) ?? {};
  return title || licenceNumber ? { title: title ?? undefined, licenceNumber: licenceNumber ?? undefined } : undefined;
}

export async function appendVersion(
  platform: Platform,
  visit: VisitRow,
  {
    baseVersion,
    text,
    reason,
    expectedDraft,
    ...given
  }: GivenDetails & Pick<Content, 'text' | 'reason'> & { baseVersion: number; expectedDraft?: number },
) {
  const { db, keys, clock } = platform;
  const corrects = hasStandingNote(visit);
  // After a retraction a note starts from nothing. A correction typed before it would bring the retracted text back.
  const isCurrent = baseVersion === (corrects ? visit.noteVersion : 0);
  const version = visit.noteVersion + 1;
  const changes = { ...finishing(visit, clock()), noteVersion: version, drafting: null };
  const advance = whileStillTheirs(db, visit, changes)
    .where('noteVersion', '=', visit.noteVersion)
    .where('retractedVersion', visit.retractedVersion ? '=' : 'is', visit.retractedVersion);
  if (!isCurrent || !(await tookEffect(advance))) throw new ApiError('note_changed');
  if (corrects && !reason?.trim()) throw invalidField('reason', 'required');

  const before = corrects ? await readVersion(platform, visit, visit.noteVersion) : undefined;
  const details = await settleDetails(db, given, {
    ...before,
    ...drafted(await draftOfVersion(platform, visit.id, baseVersion)),
  });
  const content: Content = {
    text,
    reason: reason?.trim() || undefined,
    ...details,
    credentials: await credentialsOf(db, visit.doctorId),
  };
  const row = { id: randomUUID(), visitId: visit.id, version, authorId: visit.doctorId, writtenAt: clock() };
  await db
    .insertInto('notes')
    .values({ ...row, content: keys.encrypt(noteContent, row, JSON.stringify(content)) })
    .execute();
  const newDiagnoses = content.diagnoses?.filter(({ code }) => !before?.diagnoses?.some((it) => it.code === code));
  await countUses(platform, visit.doctorId, newDiagnoses ?? []);
  await removeDraft(db, visit.id, expectedDraft);
  return readVersion(platform, visit, version);
}

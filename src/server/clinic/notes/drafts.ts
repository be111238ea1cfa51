import type { Details, Draft } from '../../../contract/clinic/notes.ts';
import { ApiError } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock, tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import type { StoredVisit } from '../feature.ts';
import { expectAgain } from '../visits/displaced.ts';
import { notDisplaced, whileStillTheirs } from '../visits/writing.ts';
import { draftContent, draftDetails } from './tables.ts';

// A visit has one draft. The millisecond of its last save serves as its revision.

export async function readDraft({ db, keys }: Platform, visitId: string): Promise<Draft | null> {
  const row = await db.selectFrom('note_drafts').selectAll().where('id', '=', visitId).executeTakeFirst();
  if (!row) return null;
  return {
    ...(row.details && JSON.parse(keys.decrypt(draftDetails, row, row.details))),
    text: keys.decrypt(draftContent, row, row.content),
    baseVersion: row.baseVersion,
    savedAt: instant(row.savedAt),
    revision: row.savedAt,
  };
}

/** A draft of another version passes nothing on, as that version may have been retracted. */
export async function draftOfVersion(platform: Platform, visitId: string, baseVersion: number) {
  const draft = await readDraft(platform, visitId);
  return draft?.baseVersion === baseVersion ? draft : undefined;
}

/** Refuses to do away with a draft that the caller says they have not seen. Returns the revision that went, or 0. */
export async function removeDraft(db: Db, visitId: string, expectedDraft?: number) {
  await lock(db, `draft of ${visitId}`);
  const draft = await db.selectFrom('note_drafts').select('savedAt').where('id', '=', visitId).executeTakeFirst();
  if (!draft) return 0;
  if (expectedDraft !== undefined && expectedDraft !== draft.savedAt) throw new ApiError('draft_changed');
  await db.deleteFrom('note_drafts').where('id', '=', visitId).execute();
  return draft.savedAt;
}

/** A visit with something in its draft cannot be moved or cancelled, so the text is neither lost nor handed to another doctor. */
async function markDrafting(platform: Platform, visit: StoredVisit, hasContent: boolean) {
  const drafting = hasContent ? 1 : null;
  const changes = { drafting, ...(drafting && notDisplaced) } as const;
  async function mark() {
    const update = whileStillTheirs(platform.db, visit, changes, drafting === visit.drafting ? 0 : 1);
    if (!(await tookEffect(update))) throw new ApiError('changed_meanwhile');
  }
  await (visit.drafting && !drafting ? expectAgain(platform, visit, mark) : mark());
}

export async function discardDraft(platform: Platform, visit: StoredVisit, expectedDraft?: number) {
  await markDrafting(platform, visit, false);
  await removeDraft(platform.db, visit.id, expectedDraft);
}

/** A draft of an outdated version is kept too: it is the text that a stale tab must not lose. */
export async function saveDraft(
  platform: Platform,
  visit: StoredVisit,
  {
    text,
    baseVersion,
    expectedDraft,
    ...given
  }: Pick<Draft, 'text' | 'baseVersion'> & Details & { expectedDraft?: number },
) {
  const { db, keys, clock } = platform;
  const { id } = visit;
  const earlier = await draftOfVersion(platform, id, baseVersion);
  const { diagnoses = earlier?.diagnoses, medicines = earlier?.medicines, advice = earlier?.advice } = given;
  const identity = given.identity ?? earlier?.identity;
  const details = JSON.stringify({ diagnoses, medicines, advice, identity });
  const hasContent = Boolean(text.trim() || diagnoses?.length || medicines?.length || advice?.trim() || identity);
  await markDrafting(platform, visit, hasContent);
  const replaced = await removeDraft(db, id, expectedDraft);
  // Two saves within a millisecond, or on servers whose clocks differ, still get different revisions.
  const savedAt = Math.max(clock(), replaced + 1);
  await db
    .insertInto('note_drafts')
    .values({
      id,
      baseVersion,
      savedAt,
      content: keys.encrypt(draftContent, { id }, text),
      details: details === '{}' ? null : keys.encrypt(draftDetails, { id }, details),
    })
    .execute();
  return { savedAt: instant(savedAt), revision: savedAt };
}

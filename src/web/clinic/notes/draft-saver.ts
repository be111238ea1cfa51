import type { Draft } from '../../../contract/clinic/notes.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { savesBeforeLock } from '../../kit/api/screen-lock.ts';
import { createStore } from '../../kit/api/store.ts';
import { createPrivateMap, createUnsaved } from '../../kit/api/unsaved.ts';
import { type Entry, entryOf, keyOf } from './entry.ts';

export interface Typing extends Entry {
  baseVersion: number;
  reason?: string;
}

export type DraftStatus =
  | { name: 'untouched' | 'saving' | 'failed' }
  | { name: 'saved'; at: string }
  /** The server has a draft that was typed elsewhere. Nothing is saved until the doctor says what becomes of it. */
  | { name: 'contested'; rival: Draft };

/** By visit: what has been typed and is not yet in the server's draft. */
export const unsavedNotes = createUnsaved<Typing>();

const saveDelay = 1500;
const retryDelay = 5000;

/** Saves a draft shortly after each burst of typing, one request at a time, and again after a failure. */
function createDraftSaver(visitId: string) {
  const status = createStore<DraftStatus>({ name: 'untouched' });
  const params = { id: visitId };
  let queue: Promise<unknown> = Promise.resolve();
  let scheduled = false;
  /** The revision of the server's draft that the typing carries on from. */
  let expectedDraft = 0;
  /** The revision of the last draft that became a note or was discarded. */
  let finishedDraft = 0;
  /** Entries that were sent and got no response. The server may have one of them, and that is no rival. */
  const unconfirmed = new Set<string>();

  function enqueue<Result>(work: () => Promise<Result>) {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  }

  /** Makes a request that replaces the server's draft, unless that was typed elsewhere. */
  async function replacing<Result>(call: (expectedDraft: number) => Promise<Result>) {
    const sent = expectedDraft;
    try {
      return await call(sent);
    } catch (error) {
      if (!failedWith(error, 'draft_changed')) throw error;
      const { draft } = await api('GET /visits/:id/note/draft', { params, background: true });
      // The doctor has chosen meanwhile, so this request's text is out of date.
      if (expectedDraft !== sent) throw error;
      if (draft && !unconfirmed.has(keyOf(entryOf(draft)))) {
        status.set({ name: 'contested', rival: draft });
        throw error;
      }
      expectedDraft = draft?.revision ?? 0;
      return call(expectedDraft);
    }
  }

  async function save() {
    const typing = unsavedNotes.get(visitId);
    if (!typing || status.get().name === 'contested') return;
    unconfirmed.add(keyOf(typing));
    try {
      // The typing itself has been reported as activity; a retry must not keep an abandoned session alive.
      const { savedAt, revision } = await replacing((expectedDraft) =>
        api('PUT /visits/:id/note/draft', {
          params,
          body: { ...entryOf(typing), baseVersion: typing.baseVersion, expectedDraft },
          background: true,
          quiet: true,
        }),
      );
      expectedDraft = revision;
      unconfirmed.clear();
      if (unsavedNotes.get(visitId) !== typing) return;
      unsavedNotes.delete(visitId);
      status.set({ name: 'saved', at: savedAt });
    } catch (error) {
      if (status.get().name === 'contested') return;
      status.set({ name: 'failed' });
      if (failedWith(error, 'unreachable', 'unavailable', 'busy', 'rate_limited', 'draft_changed'))
        schedule(retryDelay);
    }
  }

  function schedule(delay: number) {
    if (scheduled) return;
    scheduled = true;
    setTimeout(() => {
      scheduled = false;
      void enqueue(save);
    }, delay);
  }

  /** The doctor has this draft before their eyes. */
  function shown(revision: number) {
    expectedDraft = revision;
    status.set({ name: 'untouched' });
  }

  return {
    useStatus: status.useValue,
    saveNow: () => enqueue(save),
    shown,
    isFinished: ({ revision }: Draft) => revision <= finishedDraft,
    typed(typing: Typing) {
      unsavedNotes.set(visitId, typing);
      if (!['failed', 'contested'].includes(status.get().name)) status.set({ name: 'saving' });
      schedule(saveDelay);
    },
    /** Runs a request that does away with the draft, after any save under way, so that none brings it back. */
    finish: <Result>(call: (expectedDraft: number) => Promise<Result>) =>
      enqueue(async () => {
        const result = await replacing(call);
        unsavedNotes.delete(visitId);
        finishedDraft = expectedDraft;
        shown(0);
        return result;
      }),
  };
}

const savers = createPrivateMap<ReturnType<typeof createDraftSaver>>();

savesBeforeLock.add(() => Promise.all([...savers.values()].map(({ saveNow }) => saveNow())));

/** A saver goes on working after its editor has closed, so the next editor of that visit must get the same one. */
export function draftSaverOf(visitId: string) {
  const saver = savers.get(visitId) ?? createDraftSaver(visitId);
  savers.set(visitId, saver);
  return saver;
}

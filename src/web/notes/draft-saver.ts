import { failedWith } from '../api/api-error.ts';
import { api } from '../api/client.ts';
import { createStore } from '../api/store.ts';
import { createUnsaved } from '../api/unsaved.ts';

export interface Typing {
  text: string;
  baseVersion: number;
  reason?: string;
}

export type DraftStatus = { name: 'untouched' | 'saving' | 'failed' } | { name: 'saved'; at: string };

/** By visit: what has been typed and is not yet in the server's draft. */
export const unsavedNotes = createUnsaved<Typing>();

// Closing the tab is the one way to lose that.
addEventListener('beforeunload', (event) => unsavedNotes.size > 0 && event.preventDefault());

const saveDelay = 1500;
const retryDelay = 5000;

/** Saves a draft shortly after each burst of typing, one request at a time, and again after a failure. */
function createDraftSaver(visitId: string) {
  const status = createStore<DraftStatus>({ name: 'untouched' });
  const params = { id: visitId };
  let queue: Promise<unknown> = Promise.resolve();
  let scheduled = false;

  function enqueue<Result>(work: () => Promise<Result>) {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  }

  async function save() {
    const typing = unsavedNotes.get(visitId);
    if (!typing) return;
    try {
      const body = { text: typing.text, baseVersion: typing.baseVersion };
      // The typing itself has been reported as activity; a retry must not keep an abandoned session alive.
      const { savedAt } = await api('PUT /visits/:id/note/draft', { params, body, background: true });
      if (unsavedNotes.get(visitId) !== typing) return;
      unsavedNotes.delete(visitId);
      status.set({ name: 'saved', at: savedAt });
    } catch (error) {
      status.set({ name: 'failed' });
      if (failedWith(error, 'unreachable', 'unavailable', 'busy', 'rate_limited')) schedule(retryDelay);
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

  return {
    useStatus: status.useValue,
    typed(typing: Typing) {
      unsavedNotes.set(visitId, typing);
      if (status.get().name !== 'failed') status.set({ name: 'saving' });
      schedule(saveDelay);
    },
    /** Runs a request that does away with the draft, after any save under way, so that none brings it back. */
    finish: <Result>(call: () => Promise<Result>) =>
      enqueue(async () => {
        const result = await call();
        unsavedNotes.delete(visitId);
        status.set({ name: 'untouched' });
        return result;
      }),
  };
}

const savers = createUnsaved<ReturnType<typeof createDraftSaver>>();

/** A saver goes on working after its editor has closed, so the next editor of that visit must get the same one. */
export function draftSaverOf(visitId: string) {
  const saver = savers.get(visitId) ?? createDraftSaver(visitId);
  savers.set(visitId, saver);
  return saver;
}

import { setImmediate as nextTurn } from 'node:timers/promises';
import { batchesOf } from '../../platform/db/transaction.ts';

/** Batches with a turn of the event loop after each, so that the server answers others during a long import. */
export async function* inTurns<Item>(items: readonly Item[]) {
  for (const batch of batchesOf(items)) {
    yield batch;
    await nextTurn();
  }
}

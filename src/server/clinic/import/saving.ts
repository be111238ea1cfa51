import { setTimeout as sleep } from 'node:timers/promises';
import { isDuplicate } from '../../platform/db/errors.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { record } from '../../security/audit/record.ts';
import { fillInAll, registerAll } from './accounts.ts';
import { type Changes, findImport, type Summary, sealedSummary } from './staging.ts';
import { importBatchContent } from './tables.ts';

function detailOf({ created, skipped, filled, leftOut }: Summary) {
  const more = `${filled ? `, filled in ${filled}` : ''}${leftOut ? `, left out ${leftOut}` : ''}`;
  return `new ${created}, skipped ${skipped}, problems 0${more}`;
}

/** Carries out a batch and deletes it, in one commit. Returns its number of rows, or 0 once none is left. */
const saveNext = (platform: Platform, id: string) =>
  transaction(platform, async (platform) => {
    const { db, keys, clock } = platform;
    await lock(db, 'patient import');
    const { state, summary } = await findImport(platform, id);
    if (state !== 'decided') return 0;
    const thisImport = db.updateTable('imports').where('id', '=', id);
    const batches = db.selectFrom('import_batches').selectAll().where('importId', '=', id);
    const batch = await batches.orderBy('position').limit(1).executeTakeFirst();
    if (!batch) {
      await thisImport.set({ state: 'finished' }).execute();
      await record(platform, [{ ...summary.by, at: clock(), action: 'patients.imported', detail: detailOf(summary) }]);
      return 0;
    }
    const { newcomers, fillings }: Changes = JSON.parse(keys.decrypt(importBatchContent, batch, batch.content));
    const overtaken = newcomers.length - (await registerAll(platform, newcomers, summary.by));
    summary.created -= overtaken;
    summary.skipped += overtaken;
    summary.filled -= fillings.length - (await fillInAll(platform, fillings, summary.by));
    await db.deleteFrom('import_batches').where('id', '=', batch.id).execute();
    await thisImport.set({ summary: sealedSummary(platform, id, summary), touchedAt: clock() }).execute();
    return newcomers.length + fillings.length;
  });

/** On MySQL, a login or a PESEL can be taken between the look and the write. The next look sees it. */
async function saveNextDespiteRaces(platform: Platform, id: string) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await saveNext(platform, id);
    } catch (error) {
      if (!isDuplicate(error) || attempt === 5) throw error;
    }
  }
}

/** Long enough for requests that waited to finish, and for another process to get its turn at SQLite. */
const restBetweenBatches = 10;

interface Hooks {
  saved?(rows: number): void;
  stopping?: AbortSignal;
}

/** Carries out a decided import. Any process may, and any number at once. */
export async function save(platform: Platform, id: string, { saved, stopping }: Hooks = {}) {
  let done = 0;
  while (!stopping?.aborted) {
    const rows = await saveNextDespiteRaces(platform, id);
    if (rows === 0) return;
    done += rows;
    saved?.(done);
    await sleep(restBetweenBatches);
  }
}

export async function finishImports(platform: Platform) {
  const decided = await platform.db.selectFrom('imports').select('id').where('state', '=', 'decided').execute();
  for (const { id } of decided) await save(platform, id);
}

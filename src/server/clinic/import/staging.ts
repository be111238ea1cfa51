import { randomUUID } from 'node:crypto';
import type { fillableFields, ImportReport } from '../../../contract/clinic/import.ts';
import { ApiError } from '../../platform/api-error.ts';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import type { Db } from '../../platform/db/tables.ts';
import { tookEffect, transaction } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { searchNameOf } from '../../security/accounts/search-index.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { ImportJob } from './job.ts';
import type { ListedPatient } from './patient-list.ts';
import { importBatchContent, importSummary } from './tables.ts';

// One transaction for a long list would hold up SQLite's only writer. So the changes are first set aside in short
// ones, where nothing sees them. One small commit then decides the import, and `saving.ts` carries it out.

export interface Filling {
  /** What the match and the access rule went by. */
  checked: Pick<Account, 'id' | 'roles' | 'searchName' | 'birthDate'>;
  values: Partial<Record<(typeof fillableFields)[number], string>> & Pick<ListedPatient, 'file'>;
}

export interface Changes {
  newcomers: ListedPatient[];
  fillings: Filling[];
}

export type Counts = Pick<ImportReport, 'created' | 'skipped' | 'filled'>;
export type Summary = Counts & Pick<ImportJob, 'by'> & { leftOut: number };

export const sealedSummary = ({ keys }: Platform, id: string, summary: Summary) =>
  keys.encrypt(importSummary, { id }, JSON.stringify(summary));

export async function findImport({ db, keys }: Platform, id: string) {
  const row = await db.selectFrom('imports').selectAll().where('id', '=', id).executeTakeFirstOrThrow();
  return { state: row.state, summary: JSON.parse(keys.decrypt(importSummary, row, row.summary)) as Summary };
}

export async function lastTurn(db: Db) {
  const query = db.selectFrom('imports').select(({ fn }) => fn.max('turn').as('turn'));
  return (await query.executeTakeFirst())?.turn ?? 0;
}

/** Each letter of a name is a row of the search index, so it is letters that make a transaction long. */
const lettersPerBatch = 4000;

function* splitByWork({ newcomers, fillings }: Changes): Generator<Changes> {
  let [batch, letters] = [{ newcomers: [] as ListedPatient[], fillings }, 0];
  for (const patient of newcomers) {
    batch.newcomers.push(patient);
    letters += searchNameOf(patient).length;
    if (letters < lettersPerBatch) continue;
    yield batch;
    [batch, letters] = [{ newcomers: [], fillings: [] }, 0];
  }
  if (batch.newcomers.length || batch.fillings.length) yield batch;
}

const whileStaging = (db: Db, id: string) =>
  db.updateTable('imports').where('id', '=', id).where('state', '=', 'staging');

export async function beginStaging(platform: Platform, { by, assertStillAllowed }: ImportJob) {
  const importId = randomUUID();
  await transaction(platform, (platform) => {
    const summary = sealedSummary(platform, importId, { by, created: 0, skipped: 0, filled: 0, leftOut: 0 });
    const row = { id: importId, state: 'staging' as const, summary, touchedAt: platform.clock() };
    return platform.db.insertInto('imports').values(row).execute();
  });
  let position = 0;

  return {
    importId,

    async add(changes: Changes) {
      for (const batch of splitByWork(changes)) {
        const row = { id: randomUUID(), importId, position: position++ };
        await transaction(platform, async ({ db, keys, clock }) => {
          const touch = whileStaging(db, importId).set({ touchedAt: clock() });
          if (!(await tookEffect(touch))) throw new ApiError('changed_meanwhile');
          const content = keys.encrypt(importBatchContent, row, JSON.stringify(batch));
          await db
            .insertInto('import_batches')
            .values({ ...row, content })
            .execute();
        });
      }
    },

    /** False if another import has taken this turn: no constraint would catch its patients who have no PESEL. */
    decide: (turn: number, { created, skipped, filled, leftOut }: ImportReport) =>
      unlessDuplicate(
        transaction(platform, async (platform) => {
          await assertStillAllowed(platform.db);
          const summary = sealedSummary(platform, importId, { by, created, skipped, filled, leftOut: leftOut.length });
          const decided = { state: 'decided' as const, turn, summary, touchedAt: platform.clock() };
          const decision = whileStaging(platform.db, importId).set(decided);
          if (!(await tookEffect(decision))) throw new ApiError('changed_meanwhile');
        }),
      ),
  };
}

/** Deletes an import, unless it has been decided. */
export async function discard(platform: Platform, id: string) {
  const undecided = (db: Db) => db.updateTable('imports').where('id', '=', id).where('turn', 'is', null);
  if (!(await transaction(platform, ({ db }) => tookEffect(undecided(db).set({ state: 'dropped' }))))) return;
  const some = platform.db.selectFrom('import_batches').select('id').where('importId', '=', id).limit(50);
  for (let batches = await some.execute(); batches.length; batches = await some.execute()) {
    const ids = batches.map((batch) => batch.id);
    await transaction(platform, ({ db }) => db.deleteFrom('import_batches').where('id', 'in', ids).execute());
  }
  await transaction(platform, ({ db }) => db.deleteFrom('imports').where('id', '=', id).execute());
}

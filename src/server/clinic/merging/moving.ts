import { batchesOf, lock } from '../../platform/db/transaction.ts';
import { untyped } from '../../platform/db/untyped.ts';
import type { Platform } from '../../platform/platform.ts';
import { moveFacts } from '../summary/store.ts';
import { voidReplyLinks } from '../visits/reply-links.ts';

/** Notes, files and reasons are bound to their visit, so they follow it as they are. */
const owners = { visits: 'patientId', waitlist: 'patientId', holds: 'heldFor', disclosures: 'patientId' } as const;

/** The ids of the rows, by table. */
export type Moved = Record<string, string[]>;

/** Until the transaction ends, nothing is added to these patients' records. */
export const lockRecords = ({ db }: Platform, ...ids: string[]) =>
  lock(db, ...ids.flatMap((id) => [id, `visits of ${id}`, `summary of ${id}`, `files of ${id}`, `grants of ${id}`]));

/** Gives one patient's rows to another: all of them, or `only` those that an earlier move took. */
export async function moveRecord(platform: Platform, fromId: string, toId: string, only?: Moved) {
  const db = untyped(platform.db);
  const moved: Moved = { summary_entries: await moveFacts(platform, fromId, toId, only?.summary_entries) };
  for (const [table, owner] of Object.entries(owners)) {
    const rows = await db.selectFrom(table).select('id').where(owner, '=', fromId).execute();
    const taken = rows.map(({ id }) => String(id)).filter((id) => !only || only[table]?.includes(id));
    moved[table] = taken;
    for (const ids of batchesOf(taken))
      await db
        .updateTable(table)
        .set({ [owner]: toId })
        .where('id', 'in', ids)
        .execute();
  }
  for (const id of moved.visits ?? []) {
    await voidReplyLinks(platform.db, id);
    // A write that read the visit under its former patient must not go through.
    await platform.db
      .updateTable('visits')
      .set((row) => ({ revision: row('revision', '+', 1) }))
      .where('id', '=', id)
      .execute();
  }
  return moved;
}

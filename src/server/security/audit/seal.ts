import { setImmediate as nextTurn } from 'node:timers/promises';
import { sql } from 'kysely';
import { hour } from '../../platform/clock.ts';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import type { Db } from '../../platform/db/tables.ts';
import { batchesOf, transaction } from '../../platform/db/transaction.ts';
import { raiseAlert } from '../alerts/raise.ts';
import type { Services } from '../services.ts';
import { type Entry, entryText, isGenuine, manifestItem, sealText } from './signed-texts.ts';
import { watchTrail } from './watch.ts';

const entriesPerSeal = 1000;

const reportTampering = (services: Services) =>
  raiseAlert(services, { kind: 'audit_tampering' }, `audit_tampering ${Math.floor(services.clock() / hour)}`);

/** If seals have gone since this process saw them, the chain goes on from those, and so keeps a gap that shows. */
async function endOfChain(services: Services) {
  const { db, trail } = services;
  const seen = trail.lastSeal;
  const newest = db.selectFrom('audit_seals').select(['id', 'digest']).orderBy('id', 'desc').limit(1);
  const stored = (await newest.executeTakeFirst()) ?? { id: 0, digest: '' };
  if (stored.id < seen.id) {
    await reportTampering(services);
    return seen;
  }
  trail.lastSeal = stored;
  return stored;
}

async function markSealed(db: Db, sealId: number, entries: Entry[]) {
  for (const batch of batchesOf(entries, 100)) {
    const macs = batch.map(({ id, mac }) => sql`when ${id} then ${mac}`);
    await db
      .updateTable('audit_entries')
      .set({ sealId, mac: sql`case id ${sql.join(macs, sql` `)} end` })
      .where(
        'id',
        'in',
        batch.map(({ id }) => id),
      )
      .execute();
  }
}

async function sealNext(services: Services) {
  const { db, keys, clock } = services;
  const last = await endOfChain(services);
  const unsealed = db.selectFrom('audit_entries').selectAll().where('sealId', 'is', null);
  const found = await unsealed.orderBy('id').limit(entriesPerSeal).execute();

  const forged = new Set(found.filter((entry) => !Number.isSafeInteger(entry.id) || !isGenuine(keys, entry)));
  if (forged.size) {
    // This throws on a host that lacks the newest key, and so cannot judge what the other hosts write.
    await keys.follow(db);
    await reportTampering(services);
  }

  // A forged entry keeps its MAC, for `audit verify` to name it.
  const mark = { id: last.id + 1, at: clock() };
  const signedAgain = (entry: Entry) =>
    forged.has(entry) || entry.nonce === null ? entry : { ...entry, mac: keys.mac('audit', entryText(entry, mark)) };
  const entries = found.filter(({ id }) => Number.isSafeInteger(id)).map(signedAgain);
  if (entries.length === 0) return undefined;
  const content = { ...mark, manifest: entries.map(manifestItem).join(' ') };
  const seal = { ...content, digest: keys.mac('audit', sealText(content, last.digest, entries)) };

  // The last seal was read before the entries, so a process that sealed any of them has taken this id.
  const won = await transaction(services, async (services) => {
    const { db } = services;
    if (!(await unlessDuplicate(db.insertInto('audit_seals').values(seal).execute()))) return false;
    await markSealed(db, seal.id, entries);
    await watchTrail(services, entries);
    return true;
  });
  if (!won) return undefined;
  services.trail.lastSeal = { id: seal.id, digest: seal.digest };
  return { seal: seal.id, digest: seal.digest, entries: entries.length };
}

/** Chains what has been recorded so far. Writers never wait for it: their entries join the chain afterwards. */
export async function sealTrail(services: Services) {
  for (;;) {
    const sealed = await sealNext(services);
    if (sealed) services.log.info(sealed, 'audit sealed');
    if (sealed?.entries !== entriesPerSeal) return;
    await nextTurn();
  }
}

import type { Selectable } from 'kysely';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { snapshot } from '../../platform/db/transaction.ts';
import type { Keyring } from '../../platform/keys/keyring.ts';
import { type Entry, entryText } from './record.ts';
import { manifestItem, sealText } from './seal.ts';

type Seal = Selectable<Tables['audit_seals']>;

export interface Verdict {
  entries: number;
  unsealed: number;
  lastSeal?: { id: number; digest: string };
  /** The first place where the trail is not what was written. */
  fault?: string;
}

const isGenuine = (keys: Keyring, entry: Entry) => keys.macMatches('audit', entryText(entry), entry.mac);

function faultIn(keys: Keyring, seal: Seal, previous: Verdict['lastSeal'], entries: Entry[]) {
  const expectedId = (previous?.id ?? 0) + 1;
  if (seal.id !== expectedId) return `seal ${expectedId} was removed`;
  const found = new Map(entries.map((entry) => [entry.id, entry]));
  for (const item of seal.manifest.split(' ')) {
    const id = Number.parseInt(item, 10);
    const entry = found.get(id);
    if (!entry) return `entry ${id} was removed from seal ${seal.id}`;
    if (!isGenuine(keys, entry)) return `entry ${id} in seal ${seal.id} was edited`;
    if (manifestItem(entry) !== item)
      return `entry ${id} in seal ${seal.id} was reordered: another stands in its place`;
    found.delete(id);
  }
  const [added] = found.keys();
  if (added !== undefined) return `entry ${added} was added to seal ${seal.id}`;
  const intact = keys.macMatches('audit', sealText(seal, previous?.digest ?? '', entries), seal.digest);
  return intact ? undefined : `seal ${seal.id} was edited, or one of its entries removed`;
}

async function* rowsOf<Row extends { id: number }>(after: (id: number) => Promise<Row[]>) {
  for (let rows = await after(Number.MIN_SAFE_INTEGER); rows.length; rows = await after(rows.at(-1)?.id ?? 0))
    yield* rows;
}

/**
 * Walks the whole trail in constant memory. A trail cut off cleanly at a seal is still a valid chain, so
 * `logged` gives digests from the log, by seal, which the chain must contain.
 */
export const verifyTrail = (db: Db, keys: Keyring, logged = new Map<number, string>()) =>
  snapshot(db, async (db): Promise<Verdict> => {
    const verdict: Verdict = { entries: 0, unsealed: 0 };
    const entries = db.selectFrom('audit_entries').selectAll().orderBy('id');
    const seals = db.selectFrom('audit_seals').selectAll().orderBy('id').limit(200);

    for await (const seal of rowsOf((id) => seals.where('id', '>', id).execute())) {
      const sealed = await entries.where('sealId', '=', seal.id).execute();
      const differs = (logged.get(seal.id) ?? seal.digest) !== seal.digest;
      const fault =
        faultIn(keys, seal, verdict.lastSeal, sealed) ?? (differs && `seal ${seal.id} is not the one in the log`);
      if (fault) return { ...verdict, fault };
      verdict.entries += sealed.length;
      verdict.lastSeal = { id: seal.id, digest: seal.digest };
    }

    const lastId = verdict.lastSeal?.id ?? 0;
    const outside = entries.where((row) =>
      row.or([row('sealId', 'is', null), row('sealId', '>', lastId), row('sealId', '<', 1)]),
    );
    for await (const entry of rowsOf((id) => outside.where('id', '>', id).limit(1000).execute())) {
      if (entry.sealId !== null)
        return { ...verdict, fault: `seal ${entry.sealId}, which held entry ${entry.id}, was removed` };
      if (!isGenuine(keys, entry)) return { ...verdict, fault: `entry ${entry.id}, not yet sealed, was edited` };
      verdict.entries++;
      verdict.unsealed++;
    }

    const cutOff = [...logged.keys()].find((id) => id > lastId);
    return cutOff ? { ...verdict, fault: `the trail ends at seal ${lastId}, but the log has seal ${cutOff}` } : verdict;
  });

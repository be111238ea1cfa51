import type { Db } from '../../platform/db/tables.ts';
import { snapshot } from '../../platform/db/transaction.ts';
import type { Keyring } from '../../platform/keys/keyring.ts';
import type { ArchiveHead, Sealed } from './archive-file.ts';
import { archiveText, type Entry, isGenuine, manifestItem, type Seal, sealText } from './signed-texts.ts';

export interface Verdict {
  entries: number;
  unsealed: number;
  lastSeal?: { id: number; digest: string };
  /** The archives that the chain goes on from, and whether the file of each was there to be checked. */
  archives?: { until: number; lastSealId: number; checked: boolean }[];
  /** The first place where the trail is not what was written. */
  fault?: string;
}

const allEntries = (db: Db) => db.selectFrom('audit_entries').selectAll().orderBy('id');

export function faultIn(keys: Keyring, seal: Seal, previous: Verdict['lastSeal'], entries: Entry[]) {
  const expectedId = (previous?.id ?? 0) + 1;
  if (seal.id !== expectedId)
    return seal.id > expectedId ? `seal ${expectedId} was removed` : `seal ${seal.id} was added`;

  const found = new Map(entries.map((entry) => [entry.id, entry]));
  for (const item of seal.manifest.split(' ')) {
    const id = Number.parseInt(item, 10);
    const entry = found.get(id);
    if (!entry) return `entry ${id} was removed from seal ${seal.id}`;
    if (!isGenuine(keys, entry, seal) && !isGenuine(keys, entry)) return `entry ${id} in seal ${seal.id} was edited`;
    if (manifestItem(entry) !== item)
      return `entry ${id} in seal ${seal.id} was reordered: another stands in its place`;
    found.delete(id);
  }
  const [added] = found.keys();
  if (added !== undefined) return `entry ${added} was added to seal ${seal.id}`;

  const intact = keys.macMatches('audit', sealText(seal, previous?.digest ?? '', entries), seal.digest);
  return intact ? undefined : `seal ${seal.id} was edited, or one of its entries removed`;
}

/** Rows with a number that this program never gives could lie outside a walk by numbers. */
async function oddlyNumbered(db: Db) {
  for (const [table, word] of [
    ['audit_entries', 'entry'],
    ['audit_seals', 'seal'],
  ] as const) {
    const odd = db
      .selectFrom(table)
      .select('id')
      .where((row) => row('id', '<', 1).or('id', '>', Number.MAX_SAFE_INTEGER));
    const row = await odd.limit(1).executeTakeFirst();
    if (row) return `${word} ${row.id} was added`;
  }
  return undefined;
}

async function repeatedNonce(db: Db) {
  const twins = await db
    .selectFrom('audit_entries')
    .select(({ fn }) => [fn.min('id').as('first'), fn.max('id').as('last')])
    .where('nonce', 'is not', null)
    .groupBy('nonce')
    .having(({ fn }) => fn.countAll(), '>', 1)
    .limit(1)
    .executeTakeFirst();
  return twins && `entry ${twins.last} repeats entry ${twins.first}`;
}

/**
 * In the first format, two reads in one millisecond gave two equal entries. So a repeat of such an entry is a
 * fault only where it follows one of the present format. Returns what is to see each entry, in the chain's order.
 */
function watchFirstFormat(db: Db) {
  let superseded = false;
  return async ({ id, at, mac, nonce }: Entry) => {
    superseded ||= nonce !== null;
    if (!superseded || nonce !== null) return undefined;
    const twin = await allEntries(db)
      .where((row) => row.and({ at, mac }))
      .where('id', '!=', id)
      .executeTakeFirst();
    return twin && `entry ${id} repeats entry ${twin.id}`;
  };
}

export async function* rowsOf<Row extends { id: number }>(after: (id: number) => Promise<Row[]>, start = 0) {
  for (let rows = await after(start); rows.length; rows = await after(rows.at(-1)?.id ?? 0)) yield* rows;
}

type Files = AsyncIterable<Sealed & ArchiveHead>[];

/** Each archive must take up where the last left off, and each file must be exactly one of them. */
async function* archiveChecks(db: Db, keys: Keyring, logged: Map<number, string>, files: Files, verdict: Verdict) {
  const ends = new Set<string>();
  for (const file of files) {
    let last: Verdict['lastSeal'];
    for await (const { seal, entries, previous } of file) {
      yield faultIn(keys, seal, last ?? previous, entries);
      if ((logged.get(seal.id) ?? seal.digest) !== seal.digest) yield `seal ${seal.id} is not the one in the log`;
      verdict.entries += entries.length;
      last = seal;
    }
    ends.add(`${last?.id} ${last?.digest}`);
  }
  for (const archive of await db.selectFrom('audit_archives').selectAll().orderBy('id').execute()) {
    const { id, lastSealId, digest, until } = archive;
    if (!keys.macMatches('audit', archiveText(archive), archive.mac)) yield `the archive from seal ${id} was edited`;
    if (id !== (verdict.lastSeal?.id ?? 0) + 1) yield `the archive before seal ${id} was removed`;
    verdict.archives = [
      ...(verdict.archives ?? []),
      { until, lastSealId, checked: ends.delete(`${lastSealId} ${digest}`) },
    ];
    verdict.lastSeal = { id: lastSealId, digest };
  }
  if (ends.size) yield 'a file is not one of its archives';

  // A run that was stopped leaves some that are in the file too. People still see those, so they must be genuine.
  const archived = allEntries(db)
    .where('sealId', '<=', verdict.lastSeal?.id ?? 0)
    .limit(1000);
  for await (const entry of verdict.lastSeal ? rowsOf((id) => archived.where('id', '>', id).execute()) : []) {
    const seal = await db.selectFrom('audit_seals').selectAll().where('id', '=', entry.sealId).executeTakeFirst();
    if (!seal || !(isGenuine(keys, entry, seal) || isGenuine(keys, entry)))
      yield `entry ${entry.id} was added to an archived seal`;
  }
}

/** Counts into the verdict as it goes, and yields the outcome of each check. */
async function* checks(db: Db, keys: Keyring, logged: Map<number, string>, files: Files, verdict: Verdict) {
  yield oddlyNumbered(db);
  yield repeatedNonce(db);
  yield* archiveChecks(db, keys, logged, files, verdict);
  const repeatedInFirstFormat = watchFirstFormat(db);

  const seals = db.selectFrom('audit_seals').selectAll().orderBy('id').limit(200);
  for await (const seal of rowsOf((id) => seals.where('id', '>', id).execute(), verdict.lastSeal?.id)) {
    const sealed = await allEntries(db).where('sealId', '=', seal.id).execute();
    yield faultIn(keys, seal, verdict.lastSeal, sealed);
    if ((logged.get(seal.id) ?? seal.digest) !== seal.digest) yield `seal ${seal.id} is not the one in the log`;
    for (const entry of sealed) yield repeatedInFirstFormat(entry);
    verdict.entries += sealed.length;
    verdict.lastSeal = { id: seal.id, digest: seal.digest };
  }

  // Every row that no seal has accounted for.
  const rest = allEntries(db).where((row) =>
    row('sealId', 'is', null).or('sealId', 'not in', db.selectFrom('audit_seals').select('id')),
  );
  for await (const entry of rowsOf((id) => rest.where('id', '>', id).limit(1000).execute())) {
    if (entry.sealId !== null) yield `seal ${entry.sealId}, which held entry ${entry.id}, was removed`;
    if (!isGenuine(keys, entry)) yield `entry ${entry.id}, not yet sealed, was edited`;
    yield repeatedInFirstFormat(entry);
    verdict.entries++;
    verdict.unsealed++;
  }

  const lastId = verdict.lastSeal?.id ?? 0;
  const cutOff = [...logged.keys()].find((id) => id > lastId);
  if (cutOff) yield `the trail ends at seal ${lastId}, but the log has seal ${cutOff}`;
}

/**
 * Walks the whole trail in constant memory. A trail cut off cleanly at a seal is still a valid chain, so
 * `logged` gives digests from the log, by seal, which the chain must contain.
 */
export const verifyTrail = (db: Db, keys: Keyring, logged = new Map<number, string>(), files: Files = []) =>
  snapshot(db, async (db): Promise<Verdict> => {
    const verdict: Verdict = { entries: 0, unsealed: 0 };
    for await (const fault of checks(db, keys, logged, files, verdict)) if (fault) return { ...verdict, fault };
    return verdict;
  });

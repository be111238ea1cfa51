import type { Db, Tables } from '../../platform/db/tables.ts';
import { snapshot } from '../../platform/db/transaction.ts';
import type { Keyring } from '../../platform/keys/keyring.ts';
import type { ArchiveFile } from './archive-file.ts';
import {
  archivedDetail,
  archiveText,
  type Entry,
  isGenuine,
  manifestItem,
  type Seal,
  sealText,
} from './signed-texts.ts';

export interface Verdict {
  entries: number;
  unsealed: number;
  lastSeal?: { id: number; digest: string };
  /** The archives that the chain goes on from, and whether the file of each was there to be checked. */
  archives?: { until: number; lastSealId: number; checked: boolean }[];
  /** Files that no archive stands for. One that ends inside an archive whose file is missing `needs` that `until`. */
  spares?: { path: string; needs: number | undefined }[];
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

const foreignFile = 'a file is not one of its archives';

interface Span {
  file: ArchiveFile;
  first: number;
  last: Pick<Seal, 'id' | 'digest'>;
  entries: number;
}

type Archive = Tables['audit_archives'] & { span: Span | undefined };

const isWholeOf = ({ id, lastSealId, digest }: Tables['audit_archives'], { first, last }: Span) =>
  first === id && last.id === lastSealId && last.digest === digest;

/** Wherever that seal now is. */
async function digestOfSeal(db: Db, id: number, holder: Archive | undefined) {
  if (!holder)
    return (await db.selectFrom('audit_seals').select('digest').where('id', '=', id).executeTakeFirst())?.digest;
  if (id === holder.lastSealId) return holder.digest;
  for await (const { seal } of holder.span?.file ?? []) if (seal.id === id) return seal.digest;
  return undefined;
}

/**
 * A run that is killed after writing its file and before noting it leaves a spare copy. So does a restore, of each
 * later archive. It begins where an archive or another file ends, and ends in a seal that the trail has too. A digest
 * covers all before it, so the rest then agrees as well.
 */
async function* spareChecks(db: Db, archives: Archive[], spans: Span[], { file, first, last }: Span, verdict: Verdict) {
  const holder = archives.find(({ lastSealId }) => last.id <= lastSealId);
  const ends = [0, ...archives.map(({ lastSealId }) => lastSealId), ...spans.map((span) => span.last.id)];
  if (!ends.includes(first - 1)) yield foreignFile;
  const noted = allEntries(db)
    .where('action', '=', 'audit.archived')
    .where('detail', '=', archivedDetail(first, last.id));
  const needs = holder && !holder.span && last.id < holder.lastSealId ? holder.until : undefined;
  if (needs === undefined && (await digestOfSeal(db, last.id, holder)) !== last.digest) yield foreignFile;
  if (await noted.executeTakeFirst()) yield `the archive from seal ${first} was removed`;
  verdict.spares = [...(verdict.spares ?? []), { path: file.path, needs }];
}

/** Each archive must take up where the last left off, and each file must be exactly one of them, or a spare copy. */
async function* archiveChecks(
  db: Db,
  keys: Keyring,
  logged: Map<number, string>,
  files: ArchiveFile[],
  verdict: Verdict,
) {
  const spans: Span[] = [];
  for (const file of files) {
    let span: Span | undefined;
    for await (const { seal, entries, previous } of file) {
      yield faultIn(keys, seal, span?.last ?? previous, entries);
      if ((logged.get(seal.id) ?? seal.digest) !== seal.digest) yield `seal ${seal.id} is not the one in the log`;
      span = { file, first: span?.first ?? seal.id, last: seal, entries: (span?.entries ?? 0) + entries.length };
    }
    if (span) spans.push(span);
    else yield foreignFile;
  }
  const rows = await db.selectFrom('audit_archives').selectAll().orderBy('id').execute();
  const archives = rows.map((row) => ({ ...row, span: spans.find((span) => isWholeOf(row, span)) }));
  for (const archive of archives) {
    const { id, lastSealId, digest, until, span } = archive;
    if (!keys.macMatches('audit', archiveText(archive), archive.mac)) yield `the archive from seal ${id} was edited`;
    if (id !== (verdict.lastSeal?.id ?? 0) + 1) yield `the archive before seal ${id} was removed`;
    verdict.archives = [...(verdict.archives ?? []), { until, lastSealId, checked: span !== undefined }];
    verdict.entries += span?.entries ?? 0;
    verdict.lastSeal = { id: lastSealId, digest };
  }
  for (const span of spans)
    if (!archives.some((archive) => isWholeOf(archive, span))) yield* spareChecks(db, archives, spans, span, verdict);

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
async function* checks(db: Db, keys: Keyring, logged: Map<number, string>, files: ArchiveFile[], verdict: Verdict) {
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
  // Archiving always leaves a seal. Without one, a server starts again at 1, which the walk above passes over.
  if (lastId === verdict.archives?.at(-1)?.lastSealId) yield `seal ${lastId + 1} was removed`;
  const cutOff = [...logged.keys()].find((id) => id > lastId);
  if (cutOff) yield `the trail ends at seal ${lastId}, but the log has seal ${cutOff}`;
}

/**
 * Walks the whole trail in constant memory. A trail cut off cleanly at a seal is still a valid chain, so
 * `logged` gives digests from the log, by seal, which the chain must contain.
 */
export const verifyTrail = (db: Db, keys: Keyring, logged = new Map<number, string>(), files: ArchiveFile[] = []) =>
  snapshot(db, async (db): Promise<Verdict> => {
    const verdict: Verdict = { entries: 0, unsealed: 0 };
    for await (const fault of checks(db, keys, logged, files, verdict)) if (fault) return { ...verdict, fault };
    return verdict;
  });

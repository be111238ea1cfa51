import { setTimeout as sleep } from 'node:timers/promises';
import { writeSealed, writeWhole } from '../../platform/backup/publishing.ts';
import { day, instant } from '../../platform/clock.ts';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import type { Db } from '../../platform/db/tables.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { OperatorError } from '../../platform/operator-error.ts';
import type { Platform } from '../../platform/platform.ts';
import { type ArchiveHead, readArchive, type Sealed } from './archive-file.ts';
import { record } from './record.ts';
import { archiveText, type Seal } from './signed-texts.ts';
import { faultIn, rowsOf } from './verify.ts';

/** People can always look back this far in their own log. */
const youngest = 365 * day;
const entriesAtOnce = 2000;

export const lastArchive = (db: Db) =>
  db.selectFrom('audit_archives').selectAll().orderBy('id', 'desc').limit(1).executeTakeFirst();

const sealsAfter = (db: Db, start: number, end: number) =>
  rowsOf(
    (id) =>
      db
        .selectFrom('audit_seals')
        .selectAll()
        .where('id', '>', id)
        .where('id', '<=', end)
        .orderBy('id')
        .limit(200)
        .execute(),
    start,
  );

/** The newest seal always stays, for the servers to go on from. */
async function lastToArchive(db: Db, start: number, before: number) {
  const seals = db.selectFrom('audit_seals').select('id').where('id', '>', start).limit(1);
  const firstKept =
    (await seals.where('at', '>=', before).orderBy('id').executeTakeFirst()) ??
    (await seals.orderBy('id', 'desc').executeTakeFirst());
  return (firstKept?.id ?? 0) - 1;
}

async function* contentsOf(db: Db, head: ArchiveHead, end: number) {
  yield head;
  let [chunk, size] = [[] as Sealed[], 0];
  for await (const seal of sealsAfter(db, head.previous?.id ?? 0, end)) {
    const entries = await db
      .selectFrom('audit_entries')
      .selectAll()
      .where('sealId', '=', seal.id)
      .orderBy('id')
      .execute();
    chunk.push({ seal, entries });
    size += entries.length;
    if (size < entriesAtOnce) continue;
    yield chunk;
    [chunk, size] = [[], 0];
  }
  if (chunk.length) yield chunk;
}

/** Nothing is deleted on the strength of a file that has not been read back, or of a trail that is broken. */
async function readBack({ config, keys }: Platform, path: string, end: number) {
  let [last, entries] = [undefined as Seal | undefined, 0];
  for await (const sealed of readArchive(config.keysFile, path)) {
    const fault = faultIn(keys, sealed.seal, last ?? sealed.previous, sealed.entries);
    if (fault) throw new OperatorError(`Nothing was archived, as the audit trail is broken: ${fault}.`);
    [last, entries] = [sealed.seal, entries + sealed.entries.length];
  }
  if (last?.id !== end)
    throw new OperatorError(`Nothing was archived, as the audit trail is broken: seal ${end} was removed.`);
  return { last, entries };
}

/** In short transactions, with rests, so that the clinic works on. */
async function deleteArchived(platform: Platform) {
  const archive = await lastArchive(platform.db);
  if (!archive || !platform.keys.macMatches('audit', archiveText(archive), archive.mac)) return;
  let size = 0;
  for await (const { id, manifest } of sealsAfter(platform.db, 0, archive.lastSealId)) {
    size += manifest.split(' ').length;
    if (size < entriesAtOnce && id < archive.lastSealId) continue;
    await transaction(platform, async ({ db }) => {
      await db.deleteFrom('audit_entries').where('sealId', '<=', id).execute();
      await db.deleteFrom('audit_seals').where('id', '<=', id).execute();
    });
    size = 0;
    await sleep(20);
  }
}

/** Moves what was sealed before a time into a file. Returns how many entries that was. */
export async function archiveTrail(platform: Platform, path: string, before: number) {
  const { db, clock } = platform;
  if (before > clock() - youngest)
    throw new OperatorError(
      `The last year stays in the database; give ${instant(clock() - youngest).slice(0, 10)} or an earlier day.`,
    );
  await deleteArchived(platform);
  const earlier = await lastArchive(db);
  const start = earlier?.lastSealId ?? 0;
  const end = await lastToArchive(db, start, before);
  if (end <= start) return 0;

  const { last, entries } = await writeWhole(path, async (draft) => {
    await writeSealed(
      platform,
      draft,
      contentsOf(db, { auditArchive: 1, previous: earlier && { id: start, digest: earlier.digest } }, end),
    );
    return readBack(platform, draft, end);
  });
  await transaction(platform, async (platform) => {
    const archive = { id: start + 1, lastSealId: end, digest: last.digest, until: last.at };
    const noting = platform.db
      .insertInto('audit_archives')
      .values({ ...archive, mac: platform.keys.mac('audit', archiveText(archive)) });
    if (!(await unlessDuplicate(noting.execute())))
      throw new OperatorError(`Another run has archived these meanwhile; delete ${path}.`);
    await record(platform, [{ at: clock(), action: 'audit.archived', detail: `seals ${archive.id} to ${end}` }]);
  });
  await deleteArchived(platform);
  return entries;
}

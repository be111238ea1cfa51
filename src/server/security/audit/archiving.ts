import { setTimeout as sleep } from 'node:timers/promises';
import { memberRole } from '../../../contract/domain/roles.ts';
import { NameTaken, writeSealed, writeWhole } from '../../platform/backup/publishing.ts';
import { day, instant } from '../../platform/clock.ts';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { batchesOf, transaction } from '../../platform/db/transaction.ts';
import { OperatorError } from '../../platform/operator-error.ts';
import type { Platform } from '../../platform/platform.ts';
import { type ArchiveHead, readArchive, type Sealed } from './archive-file.ts';
import { record } from './record.ts';
import { archivedDetail, archiveText, type Seal } from './signed-texts.ts';
import { faultIn, rowsOf } from './verify.ts';

/** People can always look back this far in their own log. */
const youngest = 365 * day;
const entriesAtOnce = 2000;

const broken = (fault: string) => new OperatorError(`Nothing was archived, as the audit trail is broken: ${fault}.`);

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

async function staffIn(db: Db, end: number) {
  const acts = db.selectFrom('audit_entries').where('sealId', '<=', end).where('actorRole', '!=', memberRole);
  const ids = (await acts.select('actorId').distinct().execute()).flatMap(({ actorId }) => actorId ?? []);
  const logins: Record<string, string> = {};
  for (const batch of batchesOf(ids))
    for (const { id, login } of await db.selectFrom('users').select(['id', 'login']).where('id', 'in', batch).execute())
      logins[id] = login;
  return logins;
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
    if (fault) throw broken(fault);
    [last, entries] = [sealed.seal, entries + sealed.entries.length];
  }
  if (last?.id !== end) throw broken(`seal ${end} was removed`);
  return { last, entries };
}

/** In short transactions, with rests, so that the clinic works on. */
async function deleteArchived(platform: Platform, archive: Omit<Tables['audit_archives'], 'mac'>) {
  // Its last seal goes last. Without that one, any that are left were made afresh, and are in no file.
  const last = platform.db.selectFrom('audit_seals').select('digest').where('id', '=', archive.lastSealId);
  if ((await last.executeTakeFirst())?.digest !== archive.digest) return;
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
export async function archiveTrail(platform: Platform, path: string, before: number): Promise<number> {
  const { db, keys, clock } = platform;
  if (before > clock() - youngest)
    throw new OperatorError(
      `The last year stays in the database; give ${instant(clock() - youngest).slice(0, 10)} or an earlier day.`,
    );
  const earlier = await lastArchive(db);
  if (earlier && !keys.macMatches('audit', archiveText(earlier), earlier.mac))
    throw broken(`the archive from seal ${earlier.id} was edited`);
  if (earlier) await deleteArchived(platform, earlier);
  const start = earlier?.lastSealId ?? 0;
  const end = await lastToArchive(db, start, before);
  if (end <= start) return 0;

  const previous = earlier && { id: start, digest: earlier.digest };
  const head: ArchiveHead = { auditArchive: 1, previous, staff: await staffIn(db, end) };
  const written = await writeWhole(path, async (draft) => {
    await writeSealed(platform, draft, contentsOf(db, head, end));
    return readBack(platform, draft, end);
  }).catch(async (error: unknown) => {
    if ((await lastArchive(db))?.id !== earlier?.id) return undefined;
    if (!(error instanceof NameTaken)) throw error;
    throw new OperatorError(`${path} exists already, and may be the only copy of older entries; choose another name.`);
  });
  // Another run deleted what this one was reading. A real fault shows again when it goes on from there.
  if (!written) return archiveTrail(platform, path, before);
  const { last, entries } = written;
  const archive = { id: start + 1, lastSealId: end, digest: last.digest, until: last.at };
  await transaction(platform, async (platform) => {
    const noting = platform.db
      .insertInto('audit_archives')
      .values({ ...archive, mac: platform.keys.mac('audit', archiveText(archive)) });
    if (!(await unlessDuplicate(noting.execute())))
      throw new OperatorError(`Another run has archived these meanwhile; delete ${path}.`);
    await record(platform, [{ at: clock(), action: 'audit.archived', detail: archivedDetail(archive.id, end) }]);
  });
  await deleteArchived(platform, archive);
  return entries;
}

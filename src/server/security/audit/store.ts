import { confidentialRoles } from '../../../contract/domain/roles.ts';
import { roleNames } from '../../../contract/roles.ts';
import { type AuditFilter, loggedAmong } from '../../../contract/security/audit.ts';
import { type Paging, pageOf } from '../../platform/db/paging.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Span } from '../accounts/handovers.ts';
import { namesOverTime } from '../accounts/names.ts';
import { withMerged } from '../accounts/store.ts';
import type { Services } from '../services.ts';

const namedEntries = (db: Db) =>
  db
    .selectFrom('audit_entries as entry')
    .leftJoin('users as actor', 'actor.id', 'entry.actorId')
    .leftJoin('users as subject', 'subject.id', 'entry.subjectId')
    .selectAll('entry')
    .select(['actor.firstName as actorFirstName', 'actor.lastName as actorLastName'])
    .select(['subject.firstName as subjectFirstName', 'subject.lastName as subjectLastName']);

export type NamedEntry = Awaited<ReturnType<ReturnType<typeof namedEntries>['executeTakeFirstOrThrow']>>;

/** Whoever acted is shown under the name of that time, which they cannot change afterwards. */
async function withNamesOfTheTime(db: Db, entries: NamedEntry[]) {
  const nameAt = await namesOverTime(
    db,
    entries.flatMap(({ actorId }) => actorId ?? []),
  );
  return entries.map((entry) => {
    const then = entry.actorId && nameAt(entry.actorId, entry.at);
    return then ? { ...entry, actorFirstName: then.firstName, actorLastName: then.lastName } : entry;
  });
}

async function newestFirst(db: Db, entries: ReturnType<typeof namedEntries>, paging: Paging) {
  const page = await pageOf(entries, paging, ['at', 'entry.id'], 'desc');
  return { ...page, items: await withNamesOfTheTime(db, page.items) };
}

export async function findEntry(db: Db, id: string) {
  const found = /^\d{1,15}$/.test(id) ? await namedEntries(db).where('entry.id', '=', Number(id)).execute() : [];
  return (await withNamesOfTheTime(db, found))[0];
}

const openRoles = roleNames.filter((role) => !confidentialRoles.includes(role));

export function listEntries(db: Db, { action, actorId, subjectId, role, from, to }: AuditFilter, paging: Paging) {
  let entries = namedEntries(db);
  if (action) entries = entries.where('action', '=', action);
  if (actorId) entries = entries.where('actorId', '=', actorId);
  if (role) entries = entries.where('actorRole', '=', role);
  if (from !== undefined) entries = entries.where('at', '>=', from);
  if (to !== undefined) entries = entries.where('at', '<', to);
  if (subjectId) {
    // Matching a confidential entry by its subject would tell what hiding the subject keeps back.
    entries = entries
      .where('subjectId', '=', subjectId)
      .where((row) => row('actorRole', 'is', null).or('actorRole', 'in', openRoles));
  }
  return newestFirst(db, entries, paging);
}

export async function listAccessLog(
  { db, auditActions }: Services,
  personId: string,
  readerId: string,
  query: Paging & { othersOnly?: boolean | undefined },
  doubtful: Span[],
) {
  let entries = namedEntries(db)
    .where('subjectId', 'in', await withMerged(db, personId))
    .where('action', 'in', loggedAmong(auditActions));
  if (query.othersOnly) {
    entries = entries.where((row) =>
      row.or([
        row('actorId', 'is', null),
        row('actorId', '!=', readerId),
        ...doubtful.map(({ from, until }) => row.between('at', from, until)),
      ]),
    );
  }
  return newestFirst(db, entries, query);
}

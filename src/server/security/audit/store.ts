import type { AuditFilter } from '../../../contract/api/audit.ts';
import { patientDataActions } from '../../../contract/audit-actions.ts';
import { type Paging, pageOf } from '../../platform/db/paging.ts';
import type { Db } from '../../platform/db/tables.ts';

const namedEntries = (db: Db) =>
  db
    .selectFrom('audit_entries as entry')
    .leftJoin('users as actor', 'actor.id', 'entry.actorId')
    .leftJoin('users as subject', 'subject.id', 'entry.subjectId')
    .selectAll('entry')
    .select(['actor.firstName as actorFirstName', 'actor.lastName as actorLastName'])
    .select(['subject.firstName as subjectFirstName', 'subject.lastName as subjectLastName']);

export type NamedEntry = NonNullable<Awaited<ReturnType<typeof findEntry>>>;

export const findEntry = async (db: Db, id: string) =>
  /^\d{1,15}$/.test(id) ? namedEntries(db).where('entry.id', '=', Number(id)).executeTakeFirst() : undefined;

export function listEntries(db: Db, { action, actorId, subjectId, role, from, to }: AuditFilter, paging: Paging) {
  let entries = namedEntries(db);
  if (action) entries = entries.where('action', '=', action);
  if (actorId) entries = entries.where('actorId', '=', actorId);
  if (role) entries = entries.where('actorRole', '=', role);
  if (from !== undefined) entries = entries.where('at', '>=', from);
  if (to !== undefined) entries = entries.where('at', '<', to);
  if (subjectId) {
    // Matching a doctor's entry by its patient would tell what hiding the subject keeps back.
    entries = entries
      .where('subjectId', '=', subjectId)
      .where((row) => row('actorRole', 'is', null).or('actorRole', '!=', 'doctor'));
  }
  return pageOf(entries, paging, ['at', 'entry.id'], 'desc');
}

export function listAccessLog(db: Db, patientId: string, query: Paging & { othersOnly?: boolean | undefined }) {
  let entries = namedEntries(db).where('subjectId', '=', patientId).where('action', 'in', patientDataActions);
  if (query.othersOnly) entries = entries.where((row) => row('actorId', 'is', null).or('actorId', '!=', patientId));
  return pageOf(entries, query, ['at', 'entry.id'], 'desc');
}

import type { CompiledQuery, Insertable } from 'kysely';
import { bulkInsert } from '../../platform/db/bulk-insert.ts';
import type { Tables } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import { suggestLogin } from '../../security/accounts/register.ts';
import { partsOf } from '../../security/accounts/search-index.ts';
import { type Account, newAccount } from '../../security/accounts/store.ts';
import { type AuditEvent, entryFor } from '../../security/audit/record.ts';
import { inTurns } from './in-turns.ts';
import type { ListedPatient } from './patient-list.ts';
import { takenLogins } from './store.ts';

/** Adds who is importing, and when. */
export type Attribute = (event: Pick<AuditEvent, 'action' | 'subjectId' | 'detail'>) => AuditEvent;

async function accountsFor(platform: Platform, patients: ListedPatient[]) {
  const tried = new Set<string>();
  function untriedLogin(patient: ListedPatient) {
    for (let attempt = 0; ; attempt++) {
      const login = suggestLogin(patient, attempt);
      if (tried.has(login)) continue;
      tried.add(login);
      return login;
    }
  }

  const accounts: Account[] = [];
  for await (let waiting of inTurns(patients)) {
    while (waiting.length) {
      const offers = waiting.map((patient) => ({ patient, login: untriedLogin(patient) }));
      const taken = await takenLogins(
        platform.db,
        offers.map(({ login }) => login),
      );
      waiting = [];
      for (const { patient, login } of offers) {
        const { row: _, ...fields } = patient;
        if (taken.has(login)) waiting.push(patient);
        else accounts.push(newAccount(platform, { ...fields, login, roles: ['patient'] }));
      }
    }
  }
  return accounts.sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** In the index's own order, which both databases fill far faster. Sorting by initial keeps each sort short. */
async function* namePartInserts(accounts: Account[]) {
  const byInitial = new Map<string, Map<string, string[]>>();
  for await (const batch of inTurns(accounts)) {
    for (const { id, searchName } of batch) {
      for (const part of partsOf(searchName)) {
        const owners = byInitial.get(part.charAt(0)) ?? new Map<string, string[]>();
        const ids = owners.get(part) ?? [];
        ids.push(id);
        byInitial.set(part.charAt(0), owners.set(part, ids));
      }
    }
  }
  for (const [, owners] of [...byInitial].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const rows = [...owners.keys()].sort().flatMap((part) => owners.get(part)?.map((id) => [part, id]) ?? []);
    for await (const batch of inTurns(rows)) yield bulkInsert('name_parts', ['part', 'userId'], batch);
  }
}

function insertOf<Table extends keyof Tables>(table: Table, rows: Insertable<Tables[Table]>[]) {
  const columns = Object.keys(rows[0] ?? {}) as (keyof Insertable<Tables[Table]> & string)[];
  const values = rows.map((row) => columns.map((column) => row[column]));
  return bulkInsert(table, columns, values);
}

/** Everything that registers these patients, encrypted, signed and compiled, so that a transaction only runs it. */
export async function insertsFor(platform: Platform, patients: ListedPatient[], attribute: Attribute) {
  const accounts = await accountsFor(platform, patients);
  const inserts: CompiledQuery[] = [];
  for await (const batch of inTurns(accounts)) {
    const events = batch.map(({ id }) => attribute({ action: 'account.imported', subjectId: id }));
    const entries = events.map((event) => entryFor(platform.keys, event));
    inserts.push(insertOf('users', batch), insertOf('audit_entries', entries));
  }
  for await (const insert of namePartInserts(accounts)) inserts.push(insert);
  return inserts;
}

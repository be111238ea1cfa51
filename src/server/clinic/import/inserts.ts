import type { CompiledQuery } from 'kysely';
import type { Db } from '../../platform/db/tables.ts';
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

/** In the index's own order, which both databases fill far faster. Sorting in groups keeps each sort short. */
async function* namePartInserts(db: Db, accounts: Account[]) {
  const groups = new Map<string, { part: string; userId: string }[]>();
  for await (const batch of inTurns(accounts)) {
    for (const { id: userId, searchName } of batch) {
      for (const part of partsOf(searchName)) {
        const group = groups.get(part.charAt(0)) ?? [];
        group.push({ part, userId });
        groups.set(part.charAt(0), group);
      }
    }
  }
  for (const initial of [...groups.keys()].sort()) {
    const rows = groups.get(initial)?.sort((a, b) => Number(a.part > b.part) - Number(a.part < b.part)) ?? [];
    for await (const batch of inTurns(rows)) yield db.insertInto('name_parts').values(batch).compile();
    groups.delete(initial);
  }
}

/** Everything that registers these patients, encrypted, signed and compiled, so that a transaction only runs it. */
export async function insertsFor(platform: Platform, patients: ListedPatient[], attribute: Attribute) {
  const { db, keys } = platform;
  const accounts = await accountsFor(platform, patients);
  const inserts: Pick<CompiledQuery, 'sql' | 'parameters'>[] = [];
  // The syntax tree is left behind: it takes several times the memory of the values.
  const add = ({ sql, parameters }: CompiledQuery) => inserts.push({ sql, parameters });
  for await (const batch of inTurns(accounts)) {
    const entries = batch.map(({ id }) => entryFor(keys, attribute({ action: 'account.imported', subjectId: id })));
    add(db.insertInto('users').values(batch).compile());
    add(db.insertInto('audit_entries').values(entries).compile());
  }
  for await (const insert of namePartInserts(db, accounts)) add(insert);
  return inserts;
}

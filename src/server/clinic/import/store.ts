import { setImmediate as nextTurn } from 'node:timers/promises';
import { holdsRole } from '../../../contract/roles.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Name } from '../../security/accounts/names.ts';
import { searchNameOf } from '../../security/accounts/search-index.ts';
import type { Account } from '../../security/accounts/tables.ts';

/** Filled up with repeats, as SQLite keeps a statement in memory for each length of a list. */
const padded = (values: string[]) =>
  Array.from({ length: 2 ** Math.ceil(Math.log2(values.length || 1)) }, (_, index) => values[index] ?? values[0] ?? '');

/** By PESEL, the accounts of any role that hold one of these. */
export async function holdersOfPesels({ db, keys }: Platform, people: { pesel?: string | undefined }[]) {
  const pesels = people.flatMap(({ pesel }) => pesel ?? []);
  const indexed = new Map(pesels.flatMap((pesel) => keys.indexValues(pesel).map((value) => [value, pesel])));
  const holders = db
    .selectFrom('users')
    .selectAll()
    .where('peselIndex', 'in', padded([...indexed.keys()]));
  const found = indexed.size ? await holders.execute() : [];
  return new Map<string | undefined, Account>(found.map((it) => [indexed.get(it.peselIndex ?? '') ?? '', it]));
}

const pageRows = 1000;

async function* bearersOf(db: Db, names: string[]) {
  const bearers = db.selectFrom('users').selectAll().orderBy('searchName').orderBy('id').limit(pageRows);
  let page = await bearers.where('searchName', 'in', names).execute();
  for (;;) {
    yield page;
    const last = page[pageRows - 1];
    if (!last) return;
    await nextTurn();
    page = await bearers
      .where('searchName', 'in', names)
      .where('searchName', '>=', last.searchName)
      .where(({ or, eb }) => or([eb('searchName', '>', last.searchName), eb('id', '>', last.id)]))
      .execute();
  }
}

/**
 * Registered patients who have or had one of these names, in either order, each with that name.
 * Other accounts are none of an import's business.
 */
export async function* namesakesOf(db: Db, people: Name[]) {
  if (people.length === 0) return;
  const bothOrders = people.flatMap((name) => [name, { firstName: name.lastName, lastName: name.firstName }]);
  const names = padded([...new Set(bothOrders.map(searchNameOf))]);
  const isPatient = ({ roles, mergedInto }: Account) => holdsRole(roles, 'patient') && !mergedInto;
  for await (const page of bearersOf(db, names)) {
    yield page.filter(isPatient).map((account) => ({ account, searchName: account.searchName }));
  }
  const renamed = await db
    .selectFrom('former_names')
    .innerJoin('users', 'users.id', 'former_names.userId')
    .selectAll('users')
    .select('former_names.searchName as formerName')
    .where('former_names.searchName', 'in', names)
    .execute();
  yield renamed.filter(isPatient).map(({ formerName, ...account }) => ({ account, searchName: formerName }));
}

export async function takenLogins(db: Db, logins: string[]) {
  const rows = await db.selectFrom('users').select('login').where('login', 'in', padded(logins)).execute();
  return new Set(rows.map(({ login }) => login));
}

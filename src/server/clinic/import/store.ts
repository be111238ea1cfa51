import type { Db } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import { searchNameOf } from '../../security/accounts/search-index.ts';
import { masksWith } from '../../security/accounts/store.ts';
import { inTurns } from './in-turns.ts';
import type { ListedPatient } from './patient-list.ts';

const accounts = (db: Db) =>
  db.selectFrom('users').select(['id', 'roles', 'searchName', 'peselIndex', 'birthDate', 'email', 'phoneKey']);

export type KnownAccount = Awaited<ReturnType<ReturnType<typeof accounts>['executeTakeFirstOrThrow']>>;

/** By PESEL, the accounts of any role that hold one of these patients' PESELs. */
export async function holdersOfPesels({ db, keys }: Platform, patients: ListedPatient[]) {
  const holders = new Map<string, KnownAccount>();
  for await (const pesels of inTurns(patients.flatMap(({ pesel }) => pesel ?? []))) {
    const indexed = new Map(pesels.flatMap((pesel) => keys.indexValues(pesel).map((value) => [value, pesel])));
    const found = await accounts(db)
      .where('peselIndex', 'in', [...indexed.keys()])
      .execute();
    for (const account of found) holders.set(indexed.get(account.peselIndex ?? '') ?? '', account);
  }
  return holders;
}

/** Registered patients with one of these names, in either order. Other accounts are none of an import's business. */
export async function* namesakesOf(db: Db, patients: ListedPatient[]) {
  const names = new Set<string>();
  for await (const batch of inTurns(patients)) {
    for (const { firstName, lastName } of batch) {
      names.add(searchNameOf({ firstName, lastName })).add(searchNameOf({ firstName: lastName, lastName: firstName }));
    }
  }
  const patientMasks = masksWith('patient');
  for await (const batch of inTurns([...names])) {
    const found = await accounts(db).where('searchName', 'in', batch).execute();
    yield* inTurns(found.filter(({ roles }) => patientMasks.includes(roles)));
  }
}

export async function takenLogins(db: Db, logins: string[]) {
  const rows = await db.selectFrom('users').select('login').where('login', 'in', logins).execute();
  return new Set(rows.map(({ login }) => login));
}

/** No account is ever deleted, so an unchanged count means that nobody has been added. */
export async function countAccounts(db: Db) {
  const query = db.selectFrom('users').select(({ fn }) => fn.countAll<number>().as('count'));
  return (await query.executeTakeFirstOrThrow()).count;
}

import { randomUUID } from 'node:crypto';
import { invalidFields } from '../../platform/api-error.ts';
import { lookup } from '../../platform/db/lookup.ts';
import type { Db } from '../../platform/db/tables.ts';
import { batchesOf } from '../../platform/db/transaction.ts';
import { indexNames } from './search-index.ts';

export interface Name {
  firstName: string;
  lastName: string;
}
type Named = Name & { id: string; searchName: string };

export function assertNamed({ firstName, lastName }: Name) {
  if (firstName || lastName) return;
  throw invalidFields(['firstName', 'lastName'].map((field) => ({ field, code: 'required' })));
}

const formerNames = (db: Db) => db.selectFrom('former_names').selectAll();
const lookUpNames = lookup(formerNames, { userId: 'userId' });

/** Returns a function that gives one of these accounts' former names, oldest first. */
export async function formerNamesOf(db: Db, userIds: string[]) {
  const rows: (Named & { userId: string; until: number })[] = [];
  for (const batch of batchesOf([...new Set(userIds)])) {
    const [userId = '', second] = batch;
    const found = second ? formerNames(db).where('userId', 'in', batch).execute() : lookUpNames(db, { userId });
    rows.push(...(await found));
  }
  rows.sort((one, other) => one.until - other.until);
  return (userId: string) => rows.filter((row) => row.userId === userId);
}

/** Returns a function that gives the name which an account had at a time, if it has another now. */
export async function namesOverTime(db: Db, userIds: string[]) {
  const namesOf = await formerNamesOf(db, userIds);
  return (userId: string, time: number): Name | undefined => namesOf(userId).find(({ until }) => time <= until);
}

/** The old name is kept, and stays in the search index. */
export async function noteRenaming(db: Db, before: Named, after: Named, now: number) {
  const { id: userId, firstName, lastName, searchName } = before;
  if (after.firstName === firstName && after.lastName === lastName) return;
  const earlier = (await formerNamesOf(db, [userId]))(userId);
  // Two changes within a millisecond, or on servers whose clocks differ, still keep their order.
  const until = Math.max(now, (earlier.at(-1)?.until ?? 0) + 1);
  await db
    .insertInto('former_names')
    .values({ id: randomUUID(), userId, firstName, lastName, searchName, until })
    .execute();
  await indexNames(db, [after], [...earlier, before]);
}

/** A name that the account is found by and never acted under. Returns its id. */
export async function addOtherName(db: Db, account: Named, { firstName, lastName, searchName }: Named) {
  const [id, userId] = [randomUUID(), account.id];
  const known = [account, ...(await formerNamesOf(db, [userId]))(userId)];
  await db.insertInto('former_names').values({ id, userId, firstName, lastName, searchName, until: 0 }).execute();
  await indexNames(db, [{ id: userId, searchName }], known);
  return id;
}

export async function dropOtherName(db: Db, account: Named, nameId: string) {
  await db.deleteFrom('former_names').where('id', '=', nameId).execute();
  await db.deleteFrom('name_parts').where('userId', '=', account.id).execute();
  const names = [account, ...(await formerNamesOf(db, [account.id]))(account.id)];
  for (const [place, { searchName }] of names.entries())
    await indexNames(db, [{ id: account.id, searchName }], names.slice(0, place));
}

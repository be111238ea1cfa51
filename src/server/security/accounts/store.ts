import { randomUUID } from 'node:crypto';
import type { Selectable } from 'kysely';
import type { NewUser, UserChanges } from '../../../contract/api/accounts.ts';
import { holdsRole, maskOf, type Role } from '../../../contract/roles.ts';
import { isDuplicate } from '../../platform/db/errors.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { takeTurn } from '../../platform/db/transaction.ts';
import { ApiError } from '../../platform/http/api-error.ts';
import type { Platform } from '../../platform/platform.ts';
import { phoneKeyOf, searchNameOf } from './search-index.ts';

export type Account = Selectable<Tables['users']>;

export const findAccount = (db: Db, id: string) =>
  db.selectFrom('users').selectAll().where('id', '=', id).executeTakeFirst();

export const findAccountByLogin = (db: Db, login: string) =>
  db.selectFrom('users').selectAll().where('login', '=', login).executeTakeFirst();

/** Keeps others from changing the account until the transaction ends, and fails if a rule saw it otherwise. */
export async function holdAccount(db: Db, checked: Account) {
  await takeTurn(db, checked.id);
  const account = await findAccount(db, checked.id);
  if (account?.roles !== checked.roles || account.email !== checked.email) throw new ApiError('changed_meanwhile');
  return account;
}

/** Every mask that includes the role. Unlike `roles & bit`, a list of them can use the index. */
export const masksWith = (role: Role) =>
  Array.from({ length: 16 }, (_, mask) => mask).filter((mask) => holdsRole(mask, role));

export const peselOf = ({ keys }: Platform, account: Pick<Account, 'id' | 'pesel'>) =>
  account.pesel === null ? undefined : keys.decrypt('users.pesel', account, account.pesel);

/** The columns that store these fields. One that is undefined stays as it is. */
export function columnsFor({ keys }: Platform, id: string, { roles, active, pesel, ...plain }: UserChanges) {
  return {
    ...plain,
    ...(roles && { roles: maskOf(roles) }),
    ...(active !== undefined && { active: active ? (1 as const) : (0 as const) }),
    ...(plain.email !== undefined && { emailKey: plain.email?.toLowerCase() ?? null }),
    ...(plain.phone !== undefined && { phoneKey: plain.phone && phoneKeyOf(plain.phone) }),
    ...(pesel !== undefined && {
      pesel: pesel && keys.encrypt('users.pesel', { id }, pesel),
      peselIndex: pesel && keys.mac('index', pesel),
    }),
  };
}

/** The row of a new account, with no password. */
export function newAccount(platform: Platform, fields: NewUser & { login: string }): Account {
  const id = randomUUID();
  const { login, firstName, lastName } = fields;
  const given = Object.entries(columnsFor(platform, id, fields)).filter(([, value]) => value !== undefined);
  return {
    id,
    login,
    firstName,
    lastName,
    searchName: searchNameOf(fields),
    roles: 0,
    active: 1,
    language: null,
    email: null,
    emailKey: null,
    phone: null,
    phoneKey: null,
    pesel: null,
    peselIndex: null,
    birthDate: null,
    specialty: null,
    licenceNumber: null,
    passwordHash: null,
    passwordExpiresAt: null,
    passwordVersion: 0,
    hasSecondFactor: 0,
    createdAt: platform.clock(),
    ...Object.fromEntries(given),
  };
}

export function explainDuplicate(error: unknown): never {
  if (isDuplicate(error, 'login')) throw new ApiError('login_taken');
  if (isDuplicate(error, 'peselIndex')) throw new ApiError('pesel_taken');
  throw error;
}

/** The unique index cannot see a twin that a rotation has yet to bring under the current key. */
export async function assertPeselFreeUnderOldKeys(
  { db, keys }: Platform,
  pesel: string | null | undefined,
  ownId: string,
) {
  const older = pesel ? keys.indexValues(pesel).slice(0, -1) : [];
  if (older.length === 0) return;
  const twin = await db
    .selectFrom('users')
    .select('id')
    .where('peselIndex', 'in', older)
    .where('id', '!=', ownId)
    .executeTakeFirst();
  if (twin) throw new ApiError('pesel_taken');
}

import type { Role } from '../../../contract/domain/roles.ts';
import type { ErrorCode } from '../../../contract/errors.ts';
import { everyRole, holdsRole, maskOf } from '../../../contract/roles.ts';
import type { NewUser, UserChanges } from '../../../contract/security/accounts.ts';
import { ApiError } from '../../platform/api-error.ts';
import { isDuplicate } from '../../platform/db/errors.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock } from '../../platform/db/transaction.ts';
import { isSigned, signatureOf } from '../../platform/keys/signed-rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { Forgery } from '../alerts/forgery.ts';
import type { Services } from '../services.ts';
import { phoneKeyOf, searchNameOf } from './search-index.ts';
import { type Account, type AccountColumns, signedAccount } from './tables.ts';

export const findAccount = (db: Db, id: string) =>
  db.selectFrom('users').selectAll().where('id', '=', id).executeTakeFirst();

/** For an id that a row refers to, and that therefore exists. */
export const personOf = (db: Db, id: string) =>
  db.selectFrom('users').select(['id', 'firstName', 'lastName']).where('id', '=', id).executeTakeFirstOrThrow();

export const findAccountByLogin = (db: Db, login: string) =>
  db.selectFrom('users').selectAll().where('login', '=', login).executeTakeFirst();

/** This account, and all that have been merged into it. */
export async function withMerged(db: Db, id: string) {
  const ids = new Set([id]);
  for (const into of ids)
    for (const merged of await db.selectFrom('users').select('id').where('mergedInto', '=', into).execute())
      ids.add(merged.id);
  return [...ids];
}

/** Keeps others from changing the account until the transaction ends, and fails if a rule saw it otherwise. */
export async function holdAccount(db: Db, checked: Account) {
  await lock(db, checked.id);
  const account = await findAccount(db, checked.id);
  if (account?.roles !== checked.roles || account.email !== checked.email) throw new ApiError('changed_meanwhile');
  return account;
}

type SignedPart = Pick<Account, (typeof signedAccount.covers)[number] | 'signature'>;

export function assertGenuine(
  { keys }: Pick<Platform, 'keys'>,
  account: SignedPart,
  code: ErrorCode = 'account_tampered',
) {
  if (!isSigned(keys, signedAccount, account)) throw new Forgery(code, account.id);
}

/** The only way to change a signed column. It checks the row first, or it would put its signature under a forgery. */
export async function updateAccount({ db, keys }: Platform, id: string, columns: Partial<Account>) {
  await lock(db, id);
  const before = await db.selectFrom('users').selectAll().where('id', '=', id).executeTakeFirstOrThrow();
  assertGenuine({ keys }, before);
  const changes = { ...columns, signature: signatureOf(keys, signedAccount, { ...before, ...columns }) };
  await db.updateTable('users').set(changes).where('id', '=', id).execute();
  return { ...before, ...changes };
}

/** Every mask that includes the role. Unlike `roles & bit`, a list of them can use the index. */
export const masksWith = (role: Role) =>
  Array.from({ length: everyRole + 1 }, (_, mask) => mask).filter((mask) => holdsRole(mask, role));

const withoutUndefined = <Row extends object>(row: Row) =>
  Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined)) as Partial<Row>;

/** The columns that store the core's fields. One that is undefined stays as it is. */
export const columnsFor = ({
  login,
  firstName,
  lastName,
  roles,
  active,
  language,
  email,
  phone,
  birthDate,
  channels,
  askBirthDate,
}: UserChanges) =>
  withoutUndefined<Partial<AccountColumns>>({
    login,
    firstName,
    lastName,
    roles: roles && maskOf(roles),
    active: active === undefined ? undefined : active ? 1 : 0,
    language,
    email,
    emailKey: email?.toLowerCase() ?? email,
    phone,
    phoneKey: phone && phoneKeyOf(phone),
    birthDate,
    channels: channels?.join(','),
    linksAskBirthDate: askBirthDate && 1,
  });

/** The row of a new account, with no password and no signature. */
export const newAccount = (id: string, createdAt: number, fields: NewUser & { login: string }): AccountColumns => ({
  id,
  login: fields.login,
  firstName: fields.firstName,
  lastName: fields.lastName,
  searchName: searchNameOf(fields),
  roles: 0,
  active: 1,
  language: null,
  email: null,
  emailKey: null,
  phone: null,
  phoneKey: null,
  birthDate: null,
  channels: null,
  emailVerified: null,
  emailFailed: null,
  phoneFailed: null,
  contactFailedAt: null,
  linksAskBirthDate: null,
  uninvited: null,
  passwordHash: null,
  passwordExpiresAt: null,
  passwordVersion: 0,
  hasSecondFactor: 0,
  unconfirmedSince: null,
  mergedInto: null,
  createdAt,
  signature: null,
  ...columnsFor(fields),
});

export function explainDuplicate({ domain }: Services, error: unknown): never {
  if (isDuplicate(error, 'login')) throw new ApiError('login_taken');
  domain.accounts.explainDuplicate(error);
  throw error;
}

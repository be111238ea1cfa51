import { randomInt, randomUUID } from 'node:crypto';
import anyAscii from 'any-ascii';
import type { NewUser } from '../../../contract/security/accounts.ts';
import { foldedWords } from '../../../contract/text.ts';
import { invalidField } from '../../platform/api-error.ts';
import { day, instant } from '../../platform/clock.ts';
import { isDuplicate } from '../../platform/db/errors.ts';
import { signed } from '../../platform/keys/signed-rows.ts';
import type { SignedInCall } from '../rules/call.ts';
import type { Services } from '../services.ts';
import { announceAdministrator, isAdministrator } from './changed-access.ts';
import { noteHandover } from './handovers.ts';
import type { StoredPassword } from './initial-password.ts';
import { assertNamed, type Name } from './names.ts';
import { indexNames } from './search-index.ts';
import { explainDuplicate, newAccount } from './store.ts';
import { signedAccount } from './tables.ts';

/** `lukasz.zolc` or `olena.shevchenko` at the first try, then with more and more random digits. */
export function suggestLogin({ firstName, lastName }: Name, attempt: number) {
  const ascii = (name: string) => (foldedWords(anyAscii(name))[0] ?? '').slice(0, 24);
  const stem = [ascii(firstName), ascii(lastName)].filter(Boolean).join('.') || 'user';
  const digits = Math.min(1 + attempt, 12);
  return attempt === 0 ? stem : `${stem}${randomInt(10 ** (digits - 1), 10 ** digits)}`;
}

export function assertBorn(now: number, birthDate: string | null | undefined, field = 'birthDate') {
  // A day's margin, as it is already tomorrow somewhere.
  if (birthDate && birthDate > instant(now + day)) throw invalidField(field, 'in_the_future');
}

export async function register(services: Services, fields: NewUser, password?: StoredPassword) {
  const { db, keys, domain } = services;
  const [id, now] = [randomUUID(), services.clock()];
  assertNamed(fields);
  const domainColumns = await domain.accounts.columnsFor(services, fields, { id });
  assertBorn(now, fields.birthDate);
  for (let attempt = 0; ; attempt++) {
    const login = fields.login ?? suggestLogin(fields, attempt);
    const row = signed(keys, signedAccount, {
      ...newAccount(id, now, { ...fields, login }),
      ...domainColumns,
      ...password,
    });
    try {
      await db.insertInto('users').values(row).execute();
    } catch (error) {
      if (!fields.login && isDuplicate(error, 'login')) continue;
      explainDuplicate(services, error);
    }
    await indexNames(db, [row]);
    return db.selectFrom('users').selectAll().where('id', '=', id).executeTakeFirstOrThrow();
  }
}

/** Whoever registers a person knows their first password, or has chosen the address that sets it. */
export async function registerOther(call: SignedInCall, fields: NewUser, password?: StoredPassword) {
  const account = await register(call, fields, password);
  if (isAdministrator(account)) await announceAdministrator(call, account);
  const noted = await noteHandover(call, account, call.actor.id, 'registration');
  // A member's address is confirmed with the rest. That of a new colleague, who waits for nobody, stays the giver's word.
  const isUnasked = call.config.CLINIC_SECOND_PERSON && noted.unconfirmedSince === null;
  return isUnasked && account.email ? noteHandover(call, noted, call.actor.id, 'email') : noted;
}

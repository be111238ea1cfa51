import { randomInt } from 'node:crypto';
import anyAscii from 'any-ascii';
import type { NewUser } from '../../../contract/api/accounts.ts';
import { peselBirthDate } from '../../../contract/identifiers.ts';
import { foldedWords } from '../../../contract/text.ts';
import { day, instant } from '../../platform/clock.ts';
import { isDuplicate } from '../../platform/db/errors.ts';
import { invalidField } from '../../platform/http/api-error.ts';
import type { Platform } from '../../platform/platform.ts';
import type { StoredPassword } from '../passwords/store.ts';
import { assertNamed, type Name } from './names.ts';
import { indexNames } from './search-index.ts';
import { settleSpecialty } from './specialties.ts';
import { assertPeselFreeUnderOldKeys, explainDuplicate, newAccount } from './store.ts';

/** `lukasz.zolc` or `olena.shevchenko` at the first try, then with more and more random digits. */
export function suggestLogin({ firstName, lastName }: Name, attempt: number) {
  const ascii = (name: string) => (foldedWords(anyAscii(name))[0] ?? '').slice(0, 24);
  const stem = [ascii(firstName), ascii(lastName)].filter(Boolean).join('.') || 'user';
  const digits = Math.min(1 + attempt, 12);
  return attempt === 0 ? stem : `${stem}${randomInt(10 ** (digits - 1), 10 ** digits)}`;
}

/** The date of birth to store: the one given, which a PESEL must agree with, or else the PESEL's. */
export function settleBirthDate(now: number, { pesel, birthDate }: Pick<NewUser, 'pesel' | 'birthDate'>) {
  const fromPesel = pesel ? peselBirthDate(pesel) : undefined;
  if (birthDate && fromPesel && birthDate !== fromPesel) throw invalidField('birthDate', 'differs_from_pesel');
  const settled = fromPesel ?? birthDate;
  // A day's margin, as it is already tomorrow somewhere.
  if (settled && settled > instant(now + day)) throw invalidField(birthDate ? 'birthDate' : 'pesel', 'in_the_future');
  return settled;
}

export async function register(platform: Platform, fields: NewUser, password?: StoredPassword) {
  assertNamed(fields);
  const birthDate = settleBirthDate(platform.clock(), fields);
  const specialty = await settleSpecialty(platform.db, fields.specialty);
  await assertPeselFreeUnderOldKeys(platform, fields.pesel, '');
  for (let attempt = 0; ; attempt++) {
    const login = fields.login ?? suggestLogin(fields, attempt);
    const account = { ...newAccount(platform, { ...fields, birthDate, specialty, login }), ...password };
    try {
      await platform.db.insertInto('users').values(account).execute();
    } catch (error) {
      if (!fields.login && isDuplicate(error, 'login')) continue;
      explainDuplicate(error);
    }
    await indexNames(platform.db, [account]);
    return account;
  }
}

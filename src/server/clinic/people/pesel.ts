import { peselBirthDate } from '../../../contract/domain/identifiers.ts';
import type { NewUser } from '../../../contract/security/accounts.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import type { Encrypted } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import type { AccountFilter } from '../../security/accounts/extras.ts';
import { assertBorn } from '../../security/accounts/register.ts';
import { peselColumn } from './tables.ts';

export const peselOf = ({ keys }: Platform, { id, pesel }: { id: string; pesel?: Encrypted | null }) =>
  pesel ? keys.decrypt(peselColumn, { id }, pesel) : undefined;

export const peselColumns = ({ keys }: Platform, id: string, pesel: string | null) => ({
  pesel: pesel ? keys.encrypt(peselColumn, { id }, pesel) : null,
  peselIndex: pesel ? keys.mac('index', pesel) : null,
});

export const holdersOf =
  ({ keys }: Platform, pesel: string): AccountFilter =>
  (users) =>
    users('peselIndex', 'in', keys.indexValues(pesel));

/** The date of birth to store: the one given, which a PESEL must agree with, or else the PESEL's. */
export function settleBirthDate(now: number, { pesel, birthDate }: Pick<NewUser, 'pesel' | 'birthDate'>) {
  const fromPesel = pesel ? peselBirthDate(pesel) : undefined;
  if (birthDate && fromPesel && birthDate !== fromPesel) throw invalidField('birthDate', 'differs_from_pesel');
  const settled = fromPesel ?? birthDate;
  assertBorn(now, settled, birthDate ? 'birthDate' : 'pesel');
  return settled;
}

/** The unique index cannot see a twin that a rotation has yet to bring under the current key. */
export async function assertPeselFreeUnderOldKeys({ db, keys }: Platform, pesel: string, ownId: string) {
  const older = keys.indexValues(pesel).slice(0, -1);
  const twins = db.selectFrom('users').select('id').where('peselIndex', 'in', older).where('id', '!=', ownId);
  if (older.length && (await twins.executeTakeFirst())) throw new ApiError('pesel_taken');
}

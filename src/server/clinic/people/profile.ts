import { peselBirthDate } from '../../../contract/domain/identifiers.ts';
import { ApiError } from '../../platform/api-error.ts';
import { isDuplicate } from '../../platform/db/errors.ts';
import type { Platform } from '../../platform/platform.ts';
import type { AccountExtras } from '../../security/accounts/extras.ts';
import { selectNamesakes, visibleAccounts } from '../../security/accounts/search.ts';
import type { Account } from '../../security/accounts/tables.ts';
import { deathColumns } from './death.ts';
import { assertPeselFreeUnderOldKeys, holdersOf, peselColumns, peselOf, settleBirthDate } from './pesel.ts';
import { settleSpecialty } from './specialties.ts';

/** What makes an account a patient's or a doctor's: a PESEL, a date of death, a specialty and so on. */
export const clinicProfile = {
  async columnsFor(platform, changes, before) {
    if (before.mergedInto) throw new ApiError('account_merged');
    const { pesel, birthDate, specialty, licenceNumber, title } = changes;
    const columns: Partial<Account> = {};
    if (pesel || birthDate !== undefined) {
      const peselAfter = pesel === undefined ? peselOf(platform, before) : pesel;
      columns.birthDate = settleBirthDate(platform.clock(), { pesel: peselAfter, birthDate });
    }
    const born = columns.birthDate === undefined ? before.birthDate : columns.birthDate;
    Object.assign(columns, deathColumns(platform.clock(), changes, before, born));
    if (title !== undefined) columns.title = title;
    if (specialty !== undefined) columns.specialty = await settleSpecialty(platform.db, specialty, before.specialty);
    if (licenceNumber !== undefined) columns.licenceNumber = licenceNumber;
    if (pesel) await assertPeselFreeUnderOldKeys(platform, pesel, before.id);
    return pesel === undefined ? columns : { ...columns, ...peselColumns(platform, before.id, pesel) };
  },

  explainDuplicate(error) {
    if (isDuplicate(error, 'peselIndex')) throw new ApiError('pesel_taken');
  },

  fieldsOf: (platform, account) => ({
    pesel: peselOf(platform, account),
    specialty: account.specialty ?? undefined,
    licenceNumber: account.licenceNumber ?? undefined,
    title: account.title ?? undefined,
    diedOn: account.diedOn ?? undefined,
  }),

  guessableFacts: (platform, account) => [peselOf(platform, account)],

  /** The same PESEL, or the same name with no date of birth or PESEL that tells the two apart. */
  async duplicatesOf(call, { pesel, birthDate, ...name }) {
    if (!pesel) return (await selectNamesakes(call, name, birthDate)).execute();
    const samePesel = await visibleAccounts(call).where(holdersOf(call, pesel)).execute();
    if (samePesel.length) return samePesel;
    const namesakes = await selectNamesakes(call, name, birthDate ?? peselBirthDate(pesel));
    return namesakes.where('peselIndex', 'is', null).execute();
  },
} satisfies Partial<AccountExtras>;

export function matchByPesel(platform: Platform, text: string) {
  const digits = text.replace(/[\s()+-]/g, '');
  return /^\d{11}$/.test(digits) ? holdersOf(platform, digits) : undefined;
}

import { Temporal } from 'temporal-polyfill';
import type { Config } from '../../platform/config/load.ts';
import type { Account } from '../../security/accounts/tables.ts';

type Born = Partial<Pick<Account, 'birthDate' | 'bornNoLaterThan'>>;

/** Stands for the date of someone who may be of any age. */
export const longAgo = '1800-01-01';

export const earliest = (...days: (string | null | undefined)[]) => days.filter((day) => !!day).sort()[0] ?? null;

/** An age is reached as the birthday begins, which for 29 February is the 28th in most years. */
export const birthday = ({ CLINIC_TIME_ZONE }: Config, birthDate: string, years: number) =>
  Temporal.PlainDate.from(birthDate).add({ years }).toZonedDateTime(CLINIC_TIME_ZONE).epochMilliseconds;

/** Someone with no date of birth counts as an adult. */
export const isUnder = (years: number, { birthDate }: Born, { config, now }: { config: Config; now: number }) =>
  !!birthDate && now < birthday(config, birthDate, years);

/** Staff can edit a date of birth, so guardians go by the earliest that the account has had. */
export const oldestReading = ({ birthDate, bornNoLaterThan }: Born) => ({
  birthDate: birthDate ? earliest(birthDate, bornNoLaterThan) : null,
});
